package io.sendwatch.ingest;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import io.sendwatch.ingest.input.ReadOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;

/** The logs of a real server, with the truth of what was sent through it. */
record Capture(Path folder) {

  /** Skips the test if the captures are not on this machine. */
  static Capture named(String name) {
    Path folder = Path.of(System.getProperty("sendwatch.shared", "../../shared"), "logs", name);
    assumeTrue(
        Files.isDirectory(folder), () -> "the server captures are not at " + folder.normalize());
    return new Capture(folder);
  }

  Path[] logs() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(file -> !file.toString().matches(".*\\.(csv|md)"))
          .sorted()
          .toArray(Path[]::new);
    }
  }

  List<NamedCsvRecord> truth() throws IOException {
    return table("truth.csv");
  }

  /** The rows of the truth again, with each one's test case. */
  List<NamedCsvRecord> details() throws IOException {
    return table("details.csv");
  }

  /**
   * The truth in the form of {@link Reading#rows()}, perhaps with aliases' targets in their place.
   */
  List<String> truthRows(boolean expandAliases) throws IOException {
    List<String> rows = new ArrayList<>();
    Iterator<NamedCsvRecord> details = details().iterator();
    for (NamedCsvRecord row : truth()) {
      String targets = details.next().getField("expands_to");
      boolean expand = expandAliases && !targets.isEmpty() && !row.getField("client_ip").isEmpty();
      for (String recipient :
          expand ? List.of(targets.split("[ ;]", -1)) : List.of(row.getField("recipient"))) {
        rows.add(
            String.join(
                "|",
                row.getField("auth_user"),
                row.getField("envelope_sender"),
                recipient,
                row.getField("client_ip"),
                row.getField("outcome"),
                row.getField("verdict")));
      }
    }
    return rows;
  }

  /** With the year that the capture was made in, which some of its logs do not name. */
  ReadOptions options() throws IOException {
    return Reading.inYear(
        Integer.parseInt(truth().get(0).getField("time").substring(0, 4)), ZoneOffset.UTC);
  }

  private List<NamedCsvRecord> table(String name) throws IOException {
    try (CsvReader<NamedCsvRecord> rows =
        CsvReader.builder().ofNamedCsvRecord(folder.resolve(name))) {
      return rows.stream().toList();
    }
  }
}

package io.sendwatch.ingest;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import io.sendwatch.ingest.input.ReadOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.Collectors;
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
    try (CsvReader<NamedCsvRecord> rows =
        CsvReader.builder().ofNamedCsvRecord(folder.resolve("truth.csv"))) {
      return rows.stream().toList();
    }
  }

  /** A row of the truth, in the form of {@link Reading#rows()}. */
  static String row(NamedCsvRecord truth) {
    return Stream.of("auth_user", "envelope_sender", "recipient", "client_ip", "outcome", "verdict")
        .map(truth::getField)
        .collect(Collectors.joining("|"));
  }

  /** With the year that the capture was made in, which some of its logs do not name. */
  ReadOptions options() throws IOException {
    return new ReadOptions(
        Integer.valueOf(truth().get(0).getField("time").substring(0, 4)),
        ZoneOffset.UTC,
        null,
        null);
  }
}

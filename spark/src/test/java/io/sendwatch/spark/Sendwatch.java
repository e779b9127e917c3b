package io.sendwatch.spark;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The ordinary distribution on one data directory, in processes of its own. */
record Sendwatch(Path data) {
  static final Path ROOT = Path.of(System.getProperty("sendwatch.root", "..")).toAbsolutePath();

  Program start(Object... words) throws IOException {
    Path target = ROOT.resolve("service/target");
    Path archive = target.resolve("sendwatch.jsa");
    return Program.java(
        data.getParent(),
        Map.of("SENDWATCH_DATA", data.toString(), "TZ", "UTC"),
        Stream.concat(
            Stream.of(
                Files.exists(archive) ? "-XX:SharedArchiveFile=" + archive : "-Xshare:auto",
                "-Xlog:disable",
                "-Xmx1g",
                "-jar",
                target.resolve("sendwatch.jar")),
            Stream.of(words)));
  }

  String run(Object... words) throws Exception {
    return start(words).output();
  }

  /** The table that a command prints. */
  List<Map<String, String>> rows(Object... words) throws Exception {
    String csv = run(Stream.concat(Stream.of(words), Stream.of("--format", "csv")).toArray());
    return CsvReader.builder().ofNamedCsvRecord(csv).stream()
        .map(NamedCsvRecord::getFieldsAsMap)
        .toList();
  }
}

package io.sendwatch.service.cli;

import io.sendwatch.ingest.input.InputFile;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Parameters;

/** The files to read. */
final class FileOptions {
  @Parameters(
      paramLabel = "FILE",
      arity = "1..*",
      description =
          "Logs, CSVs, mailboxes or folders of them, compressed or not, in any order. - is standard input.")
  private List<Path> paths;

  /** Checks that the files can be read. */
  List<InputFile> get() {
    return at(paths);
  }

  static List<InputFile> at(List<Path> paths) {
    return paths.stream().distinct().flatMap(path -> InputFile.allAt(path).stream()).toList();
  }
}

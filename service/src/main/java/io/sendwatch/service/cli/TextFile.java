package io.sendwatch.service.cli;

import io.sendwatch.core.SendwatchException;
import io.sendwatch.ingest.input.InputFile;
import io.sendwatch.ingest.input.ReadOptions;
import io.sendwatch.ingest.input.ReadReport;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.List;

/** A short file that an operator has written, in whichever way an editor saves text. */
final class TextFile {
  private TextFile() {}

  static List<String> lines(Path path) {
    InputFile file = InputFile.named(path.toString(), path.toAbsolutePath());
    try (BufferedReader text =
        new BufferedReader(file.open(ReadOptions.inZone(ZoneOffset.UTC), new ReadReport()))) {
      return text.lines().toList();
    } catch (IOException | UncheckedIOException e) {
      throw new SendwatchException(path + " cannot be read: " + e.getMessage(), e);
    }
  }
}

package io.sendwatch.service.team;

import io.sendwatch.service.database.Secrets;
import io.sendwatch.service.export.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * A few records in a file that only its owner can read, one JSON object to a line. It is read anew
 * each time, so that another command's change takes effect at once.
 */
final class RecordFile<T> {
  private final Path file;
  private final Class<T> type;

  RecordFile(Path file, Class<T> type) {
    this.file = file;
    this.type = type;
  }

  List<T> read() {
    try {
      return Files.exists(file)
          ? Json.MAPPER.readerFor(type).<T>readValues(Files.readString(file)).readAll()
          : new ArrayList<>();
    } catch (IOException e) {
      // Not a SendwatchException, whose message would reach a caller who has not logged in.
      throw new UncheckedIOException(new IOException(file + " cannot be read", e));
    }
  }

  /** Replaces the file in one step, unless the change throws. */
  void update(Consumer<List<T>> change) {
    WriteLock.holding(
        file,
        () -> {
          List<T> records = read();
          change.accept(records);
          StringBuilder lines = new StringBuilder();
          for (T record : records) {
            lines.append(Json.MAPPER.writeValueAsString(record)).append('\n');
          }
          Secrets.write(file, lines.toString());
        });
  }
}

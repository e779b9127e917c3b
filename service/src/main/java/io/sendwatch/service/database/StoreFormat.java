package io.sendwatch.service.database;

import io.sendwatch.core.SendwatchException;
import io.sendwatch.core.Version;
import java.io.IOException;
import java.nio.file.Files;

/**
 * The version of what a data directory holds. It is in a file as well as in the graph, since even
 * starting Neo4j would change a store that a later Sendwatch wrote.
 */
public final class StoreFormat {
  public static final int CURRENT = Migrations.FILES.size();

  private StoreFormat() {}

  /** 0 for a directory that has no store yet. */
  public static int of(DataDirectory data) {
    try {
      return Files.exists(data.formatFile())
          ? Integer.parseInt(Files.readString(data.formatFile()).strip())
          : 0;
    } catch (IOException | NumberFormatException e) {
      throw new SendwatchException(
          data.formatFile()
              + " cannot be read as a number. Run as the user who owns it, or choose another directory with --data.",
          e);
    }
  }

  /**
   * Fails if this Sendwatch is too old for a format.
   *
   * @param holder what has that format, as the beginning of a sentence
   */
  public static void requireKnown(int format, String holder) {
    if (format > CURRENT) {
      throw new SendwatchException(
          "%s has format %d, and Sendwatch %s knows up to %d. It was left as it is. Use a newer Sendwatch."
              .formatted(holder, format, Version.CURRENT, CURRENT));
    }
  }

  static void markCurrent(DataDirectory data) throws IOException {
    if (of(data) < CURRENT) {
      Secrets.write(data.formatFile(), CURRENT + "\n");
    }
  }
}

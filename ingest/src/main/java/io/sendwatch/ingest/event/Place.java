package io.sendwatch.ingest.event;

import java.time.Instant;
import java.util.Comparator;

/**
 * Where a line stands among the lines of all files, also of those read in other runs. Many logs
 * give only whole seconds, so within one second the older file's lines come first.
 *
 * @param reached how far in time its file had come, in microseconds; unlike lines' times, this does
 *     not jitter
 * @param line grows through the file
 */
public record Place(long reached, Source source, long line) implements Comparable<Place> {
  private static final Comparator<Source> OLDER_FIRST =
      Comparator.comparing(Source::isExcerpt)
          .thenComparingLong(Source::begins)
          .thenComparing(Source::outlastsItsStart)
          .thenComparingInt(source -> -source.rotation())
          .thenComparingLong(Source::modified)
          .thenComparing(Source::name);

  /**
   * What tells a file's age.
   *
   * @param begins the time of its first line, in microseconds
   * @param outlastsItsStart whether it has a line with a later time
   * @param rotation the number in a name such as mail.log.2; else 0
   */
  public record Source(
      long begins, boolean outlastsItsStart, int rotation, long modified, String name) {

    /**
     * Exim's reject log repeats lines of its main log, which alone has them in their true order.
     */
    private boolean isExcerpt() {
      return name.contains("reject");
    }
  }

  public static long micros(Instant time) {
    return time.getEpochSecond() * 1_000_000 + time.getNano() / 1000;
  }

  public static Instant instant(long micros) {
    return Instant.ofEpochSecond(micros / 1_000_000, micros % 1_000_000 * 1000);
  }

  public Instant time() {
    return instant(reached);
  }

  @Override
  public int compareTo(Place other) {
    int order = Long.compare(reached, other.reached);
    order = order != 0 ? order : OLDER_FIRST.compare(source, other.source);
    return order != 0 ? order : Long.compare(line, other.line);
  }
}

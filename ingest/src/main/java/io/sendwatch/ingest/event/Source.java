package io.sendwatch.ingest.event;

import java.util.Comparator;

/**
 * The file that a fact came from, by what tells its age.
 *
 * @param begins the time of its first line, in microseconds
 * @param outlastsItsStart whether it has a line with a later time
 * @param rotation the number in a name such as mail.log.2; else 0
 */
public record Source(
    long begins, boolean outlastsItsStart, int rotation, long modified, String name) {
  private static final Comparator<Source> BEGUN_TOGETHER =
      Comparator.comparing(Source::outlastsItsStart)
          .thenComparingInt(source -> -source.rotation())
          .thenComparingLong(Source::modified)
          .thenComparing(Source::name);

  /** Orders files from the oldest. In logs with whole seconds, this is asked for most lines. */
  static int compare(Source a, Source b) {
    int order = Boolean.compare(a.isExcerpt(), b.isExcerpt());
    order = order != 0 ? order : Long.compare(a.begins, b.begins);
    return order != 0 ? order : BEGUN_TOGETHER.compare(a, b);
  }

  /** Exim's reject log repeats lines of its main log, which alone has them in their true order. */
  private boolean isExcerpt() {
    return name.contains("reject");
  }
}

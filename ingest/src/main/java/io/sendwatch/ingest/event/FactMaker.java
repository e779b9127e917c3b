package io.sendwatch.ingest.event;

import io.sendwatch.ingest.input.InputFile;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Gives one file's lines, in their order, their keys and their places. */
public final class FactMaker {
  private static final Pattern ROTATION = Pattern.compile("\\.(\\d{1,4})(?:\\.[a-z][a-z0-9]+)?$");

  /** Processes log slightly out of order. A larger step back is a clock that was set. */
  private static final long JITTER_MICROS = 60_000_000;

  /** Bounds the memory for telling equal lines apart if a log's clock stands still. */
  private static final int MAX_LINES_AT_ONE_TIME = 100_000;

  private final InputFile file;
  private final Map<Long, Integer> timesSeenNow = new HashMap<>();
  private final boolean outlastsItsStart;
  private Place.@Nullable Source source;
  private long reached = Long.MIN_VALUE;

  /**
   * Starts at the file's first line.
   *
   * @param outlastsItsStart whether the file has lines with more than one time
   */
  public FactMaker(InputFile file, boolean outlastsItsStart) {
    this.file = file;
    this.outlastsItsStart = outlastsItsStart;
  }

  /**
   * Makes the fact of the next line.
   *
   * @param text what, with its time and host, tells the line from others
   */
  public Fact make(Instant time, String host, String text, long line, List<Event> events) {
    long micros = Place.micros(time);
    if (source == null) {
      Matcher rotation = ROTATION.matcher(file.name());
      source =
          new Place.Source(
              micros,
              outlastsItsStart,
              rotation.find() ? Integer.parseInt(rotation.group(1)) : 0,
              Place.micros(file.modified()),
              file.name().substring(file.name().lastIndexOf('/') + 1));
    }
    long before = reached;
    if (micros > reached || micros < reached - JITTER_MICROS) {
      reached = micros;
    }
    if (reached / 1_000_000 != before / 1_000_000 || timesSeenNow.size() >= MAX_LINES_AT_ONE_TIME) {
      timesSeenNow.clear();
    }
    // By the second, because one daemon's files may give the same line with and without fractions.
    long hash = hash(hash(time.getEpochSecond(), host), text);
    // The same words twice in one file are two lines; in two files they are one.
    long key = hash + timesSeenNow.merge(hash, 1, Integer::sum);
    return new Fact(
        Place.instant(micros),
        host,
        key,
        new Place(reached, source, file.resumeAt() + line),
        events,
        Fact.Seen.IN_INPUT);
  }

  /** FNV-1a, over characters. */
  private static long hash(long seed, String text) {
    long hash = (seed ^ 0xcbf29ce484222325L) * 0x100000001b3L;
    for (int i = 0; i < text.length(); i++) {
      hash = (hash ^ text.charAt(i)) * 0x100000001b3L;
    }
    return hash * 0x9e3779b97f4a7c15L;
  }
}

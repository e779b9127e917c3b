package io.sendwatch.ingest.event;

import java.time.Duration;
import java.time.Instant;

/**
 * Log time is counted in microseconds since 1970: an object for each line's time costs too much.
 */
public final class Micros {
  public static final long SECOND = 1_000_000;
  public static final long MINUTE = 60 * SECOND;
  public static final long HOUR = 60 * MINUTE;
  public static final long DAY = 24 * HOUR;

  private Micros() {}

  public static long of(Instant time) {
    return time.getEpochSecond() * SECOND + time.getNano() / 1000;
  }

  public static long of(Duration span) {
    return span.toNanos() / 1000;
  }

  public static Instant instant(long micros) {
    return Instant.ofEpochSecond(micros / SECOND, micros % SECOND * 1000);
  }

  /** The second since 1970 that a time falls in. */
  public static long second(long micros) {
    return Math.floorDiv(micros, SECOND);
  }
}

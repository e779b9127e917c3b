package io.sendwatch.ingest.syslog;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.MonthDay;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;

/**
 * A timestamp as far as it was written.
 *
 * @param day as month * 100 + day, which may not exist
 * @param offset from UTC, in seconds
 */
record Stamp(int year, int day, int secondOfDay, int nanos, int offset) {
  /** For a year or an offset that is not written. */
  static final int UNSTATED = Integer.MIN_VALUE;

  static Stamp of(Instant time) {
    OffsetDateTime utc = time.atOffset(ZoneOffset.UTC);
    return new Stamp(
        utc.getYear(),
        utc.getMonthValue() * 100 + utc.getDayOfMonth(),
        utc.toLocalTime().toSecondOfDay(),
        utc.getNano(),
        0);
  }

  boolean hasYear() {
    return year != UNSTATED;
  }

  boolean hasOffset() {
    return offset != UNSTATED;
  }

  boolean isInSameSecondAs(Stamp other) {
    return secondOfDay == other.secondOfDay
        && day == other.day
        && year == other.year
        && offset == other.offset;
  }

  /**
   * @throws DateTimeException if no year has such a day
   */
  MonthDay monthDay() {
    return MonthDay.of(day / 100, day % 100);
  }
}

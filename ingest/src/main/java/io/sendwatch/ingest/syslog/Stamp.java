package io.sendwatch.ingest.syslog;

import io.sendwatch.ingest.input.Months;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.MonthDay;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A timestamp as far as it was written.
 *
 * @param day as month * 100 + day, which may not exist
 * @param zone null if it names none
 */
record Stamp(@Nullable Integer year, int day, long nanoOfDay, @Nullable ZoneId zone) {
  private static final String CLOCK = "(\\d\\d):(\\d\\d):(\\d\\d)(?:[.,](\\d{1,9}))?";

  /**
   * 2026-03-10T10:00:00+01:00, with a space, a weekday or a zone's name as journalctl and Exim
   * write.
   */
  private static final Pattern NUMERIC =
      Pattern.compile(
          "(?:[A-Z][a-z]{2} )?(\\d{4})[-/](\\d\\d)[-/](\\d\\d)[T ]"
              + CLOCK
              + "(?:(Z| ?[+-]\\d\\d:?\\d\\d| UTC| GMT)| [A-Z]{2,4}T(?= \\S+ [^\\s:]+: ))?:?(?: +|$)");

  /** Mar 10 10:00:00, with a year in any of the places that daemons put it. */
  private static final Pattern NAMED =
      Pattern.compile(
          "(?:(\\d{4}) |[A-Z][a-z]{2} (?=[A-Z]))?([A-Za-z]{3}) {1,2}(\\d\\d?) "
              + "(?:(\\d{4}) )?"
              + CLOCK
              + "(?: (\\d{4})(?= ))?(?: +|$)");

  private static final Pattern EPOCH = Pattern.compile("(\\d{10})\\.(\\d{3,6}) ");

  /** A stamp, and where the text after it begins. */
  record Found(Stamp stamp, int end) {}

  static Stamp of(Instant time) {
    OffsetDateTime utc = time.atOffset(ZoneOffset.UTC);
    return new Stamp(
        utc.getYear(),
        utc.getMonthValue() * 100 + utc.getDayOfMonth(),
        utc.toLocalTime().toNanoOfDay(),
        ZoneOffset.UTC);
  }

  /** The stamp that the text begins with; null if there is none. */
  static @Nullable Found find(String text) {
    Matcher m = NUMERIC.matcher(text);
    if (m.lookingAt()) {
      return new Found(
          new Stamp(number(m, 1), number(m, 2) * 100 + number(m, 3), clock(m, 4), zone(m.group(8))),
          m.end());
    }
    if (m.usePattern(NAMED).lookingAt() && Months.number(m.group(2)) > 0) {
      int year = number(m, 1) + number(m, 4) + number(m, 9);
      return new Found(
          new Stamp(
              year == 0 ? null : year,
              Months.number(m.group(2)) * 100 + number(m, 3),
              clock(m, 5),
              null),
          m.end());
    }
    return m.usePattern(EPOCH).lookingAt()
        ? new Found(
            of(Instant.ofEpochSecond(Long.parseLong(m.group(1)), nanos(m.group(2)))), m.end())
        : null;
  }

  /**
   * @throws DateTimeException if no year has such a day
   */
  MonthDay monthDay() {
    return MonthDay.of(day / 100, day % 100);
  }

  private static long clock(Matcher m, int first) {
    // A leap second is read as the second before it.
    long seconds =
        number(m, first) * 3600L + number(m, first + 1) * 60L + Math.min(number(m, first + 2), 59);
    return seconds * 1_000_000_000 + nanos(m.group(first + 3));
  }

  private static int nanos(@Nullable String fraction) {
    return fraction == null ? 0 : Integer.parseInt((fraction + "00000000").substring(0, 9));
  }

  private static @Nullable ZoneId zone(@Nullable String text) {
    if (text == null) {
      return null;
    }
    try {
      return text.endsWith("UTC") || text.endsWith("GMT")
          ? ZoneOffset.UTC
          : ZoneOffset.of(text.strip());
    } catch (DateTimeException noSuchOffset) {
      return null;
    }
  }

  private static int number(Matcher m, int group) {
    return m.start(group) < 0 ? 0 : Integer.parseInt(m.group(group));
  }
}

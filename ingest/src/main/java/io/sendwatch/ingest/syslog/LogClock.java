package io.sendwatch.ingest.syslog;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Turns one file's timestamps, in the file's order, into instants: it supplies years and zones. */
final class LogClock {
  /** A line dated further back than this from the line before it is in the next year. */
  private static final int MAX_DAYS_BACK = 60;

  private final ZoneId zone;
  private final Function<MonthDay, Integer> firstYear;
  private @Nullable LocalDate previousDate;
  private Instant previous = Instant.EPOCH;

  LogClock(ZoneId zone, Function<MonthDay, Integer> firstYear) {
    this.zone = zone;
    this.firstYear = firstYear;
  }

  /**
   * @throws DateTimeException if there is no such time
   */
  Instant read(Stamp stamp) {
    MonthDay day = stamp.monthDay();
    Integer stated = stamp.year();
    int year = stated != null ? stated : yearOf(day);
    LocalDate date = LocalDate.of(year, day.getMonth(), day.getDayOfMonth());
    LocalDateTime local = date.atTime(LocalTime.ofNanoOfDay(stamp.nanoOfDay()));
    ZoneId named = stamp.zone();
    previous = named != null ? local.atZone(named).toInstant() : inZone(local);
    previousDate = date;
    return previous;
  }

  private int yearOf(MonthDay day) {
    if (previousDate == null) {
      return firstYear.apply(day);
    }
    LocalDate earliest = previousDate.minusDays(MAX_DAYS_BACK);
    return earliest.getYear() + (day.isBefore(MonthDay.from(earliest)) ? 1 : 0);
  }

  /** When clocks go back an hour comes twice; the log has reached the second once it steps back. */
  private Instant inZone(LocalDateTime local) {
    ZonedDateTime first = local.atZone(zone);
    boolean steppedBack = first.toInstant().isBefore(previous.minus(Duration.ofMinutes(5)));
    return (steppedBack ? first.withLaterOffsetAtOverlap() : first).toInstant();
  }
}

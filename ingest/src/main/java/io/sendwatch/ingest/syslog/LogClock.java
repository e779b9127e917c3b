package io.sendwatch.ingest.syslog;

import io.sendwatch.ingest.event.Micros;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Turns one file's timestamps, in the file's order, into times: it supplies years and zones. */
final class LogClock {
  /** A line dated further back than this from the line before it is in the next year. */
  private static final int MAX_DAYS_BACK = 60;

  /** Lines jitter by less than this many seconds, and clocks go back by more. */
  private static final int STEP_BACK = 300;

  private final ZoneId zone;
  private final Function<MonthDay, Integer> firstYear;
  private @Nullable Stamp previous;
  private @Nullable LocalDate previousDate;

  /** The second since 1970 of the previous stamp. */
  private long second;

  LogClock(ZoneId zone, Function<MonthDay, Integer> firstYear) {
    this.zone = zone;
    this.firstYear = firstYear;
  }

  /**
   * The time in microseconds.
   *
   * @throws DateTimeException if there is no such time
   */
  long read(Stamp stamp) {
    if (previous == null || !stamp.isInSameSecondAs(previous)) {
      moveTo(stamp);
    }
    return second * Micros.SECOND + stamp.nanos() / 1000;
  }

  private void moveTo(Stamp stamp) {
    MonthDay day = stamp.monthDay();
    int year = stamp.hasYear() ? stamp.year() : yearOf(day);
    LocalDate date = LocalDate.of(year, day.getMonth(), day.getDayOfMonth());
    LocalDateTime local = date.atTime(LocalTime.ofSecondOfDay(stamp.secondOfDay()));
    second =
        stamp.hasOffset() ? local.toEpochSecond(ZoneOffset.UTC) - stamp.offset() : inZone(local);
    previous = stamp;
    previousDate = date;
  }

  private int yearOf(MonthDay day) {
    if (previousDate == null) {
      return firstYear.apply(day);
    }
    LocalDate earliest = previousDate.minusDays(MAX_DAYS_BACK);
    return earliest.getYear() + (day.isBefore(MonthDay.from(earliest)) ? 1 : 0);
  }

  /** When clocks go back an hour comes twice; the log has reached the second once it steps back. */
  private long inZone(LocalDateTime local) {
    ZonedDateTime first = local.atZone(zone);
    boolean steppedBack = first.toEpochSecond() < second - STEP_BACK;
    return (steppedBack ? first.withLaterOffsetAtOverlap() : first).toEpochSecond();
  }
}

package io.sendwatch.ingest.log;

import io.sendwatch.ingest.input.InputFile;
import io.sendwatch.ingest.input.ReadOptions;
import java.time.Instant;
import java.time.LocalDate;
import java.time.MonthDay;
import java.util.Collection;
import java.util.List;

/** Decides the year that each file begins in, for logs that name no year. */
final class FirstYears {
  /** An earlier file date is a placeholder, as archives and container images set. */
  private static final Instant PLAUSIBLE = Instant.parse("2001-01-01T00:00:00Z");

  private final ReadOptions options;
  private final MonthDay logBegins;

  /**
   * @param firstDays the day of each file's first line
   */
  FirstYears(ReadOptions options, Collection<MonthDay> firstDays) {
    this.options = options;
    // Files that begin in December and January straddle New Year: the log begins after the gap.
    MonthDay begins = MonthDay.of(1, 1);
    List<MonthDay> days = firstDays.stream().sorted().toList();
    for (int i = 1; i < days.size(); i++) {
      if (days.get(i).getMonthValue() - days.get(i - 1).getMonthValue() > 6) {
        begins = days.get(i);
      }
    }
    logBegins = begins;
  }

  int of(InputFile file, MonthDay firstDay) {
    Integer stated = options.year();
    if (stated != null) {
      return firstDay.isBefore(logBegins) ? stated + 1 : stated;
    }
    Instant written = file.modified().isBefore(PLAUSIBLE) ? Instant.now() : file.modified();
    // A day of slack, because the log's zone may be ahead of the one assumed.
    LocalDate latest = LocalDate.ofInstant(written, options.zone()).plusDays(1);
    int year = latest.getYear() - (firstDay.isAfter(MonthDay.from(latest)) ? 1 : 0);
    while (!firstDay.isValidYear(year)) {
      year--;
    }
    return year;
  }
}

package io.sendwatch.ingest.syslog;

import io.sendwatch.ingest.input.InputFile;
import io.sendwatch.ingest.input.ReadOptions;
import java.time.Instant;
import java.time.LocalDate;
import java.time.MonthDay;
import java.util.Collection;
import java.util.List;

/** Decides the year that each file begins in, for logs that name no year. */
public final class FirstYears {
  /** An earlier file date is a placeholder, as archives and container images set. */
  private static final Instant PLAUSIBLE = Instant.parse("2001-01-01T00:00:00Z");

  private final ReadOptions options;

  /** As month * 100 + day. */
  private final int logBegins;

  /**
   * Looks at where each file begins.
   *
   * @param heads the first lines of each file
   */
  public FirstYears(ReadOptions options, Collection<List<String>> heads) {
    this.options = options;
    // Files that begin in December and January straddle New Year: the log begins after the gap.
    int begins = 0;
    List<Integer> days =
        heads.stream()
            .flatMap(head -> LogFile.prefixes(head).limit(1))
            .map(Prefix::stamp)
            .filter(stamp -> !stamp.hasYear())
            .map(Stamp::day)
            .sorted()
            .toList();
    for (int i = 1; i < days.size(); i++) {
      if (days.get(i) / 100 - days.get(i - 1) / 100 > 6) {
        begins = days.get(i);
      }
    }
    logBegins = begins;
  }

  int of(InputFile file, MonthDay firstDay) {
    Integer stated = options.year();
    if (stated != null) {
      return firstDay.getMonthValue() * 100 + firstDay.getDayOfMonth() < logBegins
          ? stated + 1
          : stated;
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

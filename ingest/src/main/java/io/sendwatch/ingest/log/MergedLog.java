package io.sendwatch.ingest.log;

import static java.util.Objects.requireNonNull;

import io.sendwatch.ingest.input.InputFile;
import io.sendwatch.ingest.input.ReadOptions;
import io.sendwatch.ingest.input.ReadReport;
import java.io.Closeable;
import java.io.IOException;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.MonthDay;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Several files as one log in order of time, whatever order they were named in. A line that stands
 * in two files, as in {@code mail.log} and {@code syslog}, comes once.
 */
public final class MergedLog implements Closeable {
  private static final Pattern ROTATION = Pattern.compile("\\.(\\d{1,4})(?:\\.gz)?$");

  /** Bounds the memory for spotting repeated lines if a log's clock stands still. */
  private static final int MAX_LINES_AT_ONE_TIME = 100_000;

  private final List<LogFile> files = new ArrayList<>();
  private final PriorityQueue<Cursor> waiting =
      new PriorityQueue<>(
          Comparator.comparing((Cursor c) -> c.file().reached()).thenComparingInt(Cursor::age));
  private final Map<LogLine, LogFile> seenNow = new HashMap<>();
  private final ReadReport report;
  private Instant now = Instant.EPOCH;
  private @Nullable Cursor current;

  /** Within one second, the lines of the file with the lower age come first. */
  private record Cursor(LogFile file, int age) {}

  /**
   * Opens all the files.
   *
   * @param logs each file, with the prefix of its first line
   */
  public MergedLog(Map<InputFile, Prefix> logs, ReadOptions options, ReadReport report)
      throws IOException {
    this.report = report;
    FirstYears years = new FirstYears(options, daysWithoutYear(logs.values()));
    List<LogFile> started = new ArrayList<>();
    for (InputFile input : logs.keySet()) {
      LogFile file = new LogFile(input, options, years, report);
      files.add(file);
      if (file.advance()) {
        started.add(file);
      }
    }
    started.sort(
        Comparator.comparing(LogFile::reached)
            .thenComparingInt(file -> -rotation(file.file()))
            .thenComparing(file -> file.file().modified()));
    started.forEach(file -> waiting.add(new Cursor(file, waiting.size())));
  }

  /** The next line; null after the last. */
  public @Nullable LogLine next() throws IOException {
    while (true) {
      if (current != null && current.file().advance()) {
        waiting.add(current);
      }
      current = waiting.poll();
      if (current == null) {
        return null;
      }
      if (!repeats(current.file())) {
        return current.file().line();
      }
      report.skipLine();
    }
  }

  /** Whether the latest line is the last of its file and has no ending. */
  public boolean lineMayBeCut() {
    return requireNonNull(current).file().lineMayBeCut();
  }

  /** Reports the latest line as unreadable. */
  public void unreadable(String why) {
    requireNonNull(current).file().unreadable(why);
  }

  @Override
  public void close() throws IOException {
    for (LogFile file : files) {
      file.close();
    }
  }

  private boolean repeats(LogFile file) {
    if (!file.reached().equals(now) || seenNow.size() >= MAX_LINES_AT_ONE_TIME) {
      now = file.reached();
      seenNow.clear();
    }
    Cursor other = waiting.peek();
    if (seenNow.isEmpty() && (other == null || !other.file().reached().equals(now))) {
      return false;
    }
    LogFile first = seenNow.putIfAbsent(file.line(), file);
    return first != null && !first.equals(file);
  }

  private static List<MonthDay> daysWithoutYear(Collection<Prefix> prefixes) {
    List<MonthDay> days = new ArrayList<>();
    for (Prefix prefix : prefixes) {
      try {
        if (prefix.year() == null) {
          days.add(prefix.monthDay());
        }
      } catch (DateTimeException e) {
        // Reported with its line number when the file is read.
      }
    }
    return days;
  }

  private static int rotation(InputFile file) {
    Matcher number = ROTATION.matcher(file.name());
    return number.find() ? Integer.parseInt(number.group(1)) : 0;
  }
}

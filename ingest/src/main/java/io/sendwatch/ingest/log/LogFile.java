package io.sendwatch.ingest.log;

import static java.util.Objects.requireNonNull;

import io.sendwatch.core.Words;
import io.sendwatch.ingest.input.InputFile;
import io.sendwatch.ingest.input.LineReader;
import io.sendwatch.ingest.input.ReadOptions;
import io.sendwatch.ingest.input.ReadReport;
import java.io.Closeable;
import java.io.IOException;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** One log file, as a cursor over its readable lines. */
final class LogFile implements Closeable {
  /** Processes log slightly out of order. A larger step back is a clock that was set. */
  private static final Duration JITTER = Duration.ofMinutes(1);

  private final InputFile file;
  private final LineReader lines;
  private final LogClock clock;
  private final ReadReport report;
  private @Nullable LogLine line;
  private Instant reached = Instant.EPOCH;

  LogFile(InputFile file, ReadOptions options, FirstYears years, ReadReport report)
      throws IOException {
    this.file = file;
    this.report = report;
    lines = new LineReader(file.open(options, report));
    clock = new LogClock(options.zone(), day -> years.of(file, day));
  }

  /** Moves to the next line; false at the end of the file. */
  boolean advance() throws IOException {
    for (String text = lines.next(); text != null; text = lines.next()) {
      report.countLine();
      line = parse(text);
      if (line != null) {
        if (line.time().isAfter(reached) || line.time().isBefore(reached.minus(JITTER))) {
          reached = line.time();
        }
        return true;
      }
    }
    return false;
  }

  LogLine line() {
    return requireNonNull(line);
  }

  /** How far in time the file has come. Unlike its lines' times, this does not jitter. */
  Instant reached() {
    return reached;
  }

  InputFile file() {
    return file;
  }

  boolean lineMayBeCut() {
    return !lines.terminated();
  }

  void unreadable(String why) {
    report.unreadableLine(file.name(), lines.number(), why);
  }

  @Override
  public void close() throws IOException {
    lines.close();
  }

  private @Nullable LogLine parse(String text) {
    Prefix prefix = Prefix.of(text.strip());
    if (text.isBlank()) {
      report.skipLine();
    } else if (text.length() >= LineReader.MAX_LENGTH) {
      unreadable("it is longer than " + Words.number(LineReader.MAX_LENGTH) + " characters");
    } else if (prefix == null) {
      unreadable("it does not start with a timestamp");
    } else {
      try {
        return prefix.at(clock.read(prefix));
      } catch (DateTimeException e) {
        unreadable(e.getMessage() + (prefix.year() == null ? "; check --year" : ""));
      }
    }
    return null;
  }
}

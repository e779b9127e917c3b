package io.sendwatch.ingest.syslog;

import io.sendwatch.core.SendwatchException;
import io.sendwatch.core.Words;
import io.sendwatch.ingest.event.Event;
import io.sendwatch.ingest.event.Fact;
import io.sendwatch.ingest.event.FactMaker;
import io.sendwatch.ingest.event.FactSource;
import io.sendwatch.ingest.input.InputFile;
import io.sendwatch.ingest.input.LineReader;
import io.sendwatch.ingest.input.Memo;
import io.sendwatch.ingest.input.ReadOptions;
import io.sendwatch.ingest.input.ReadReport;
import io.sendwatch.ingest.input.UnreadableLineException;
import java.io.Closeable;
import java.io.IOException;
import java.time.DateTimeException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One log file, as the facts that its lines give the parsers. */
public final class LogFile implements FactSource, Closeable {
  private static final Pattern COLOURS = Pattern.compile("\u001b\\[[\\d;]*[mK]");
  private static final Pattern REPEATED =
      Pattern.compile("message repeated \\d+ times?: \\[ ?(.*?) ?]");
  private static final Pattern WHOLE_ENDING = Pattern.compile("(?:\\d ms| helo=<[^<>]*>)$");
  private static final Pattern JOURNAL_REMARK = Pattern.compile("-- .* --|==> .* <==|--");

  /** More than any one second holds, so a look this far ahead finds the next. */
  private static final int LOOK_AHEAD = 10_000;

  private final InputFile file;
  private final LineReader lines;
  private final LogClock clock;
  private final FactMaker facts;
  private final Prefixes prefixes = new Prefixes();
  private final Memo<Optional<LineParser>> parserOf;
  private final ReadReport report;
  private @Nullable Timed previous;
  private long unreadable;

  /** A line with a timestamp, and who read it. */
  private record Timed(long time, LogLine line, @Nullable LineParser parser) {}

  public LogFile(
      InputFile file,
      ReadOptions options,
      FirstYears years,
      List<LineParser> parsers,
      ReadReport report)
      throws IOException {
    this.file = file;
    parserOf =
        new Memo<>(program -> parsers.stream().filter(each -> each.reads(program)).findFirst());
    this.report = report;
    facts = new FactMaker(file, outlastsItsStart(file, options));
    lines = new LineReader(file.resume(options, report));
    clock = new LogClock(options.zone(), day -> years.of(file, day));
  }

  /** The programs that these lines name; none if they are not a log. */
  public static Set<String> programsIn(List<String> lines) {
    return prefixes(lines)
        .map(prefix -> prefix.tag().program())
        .filter(program -> !program.isEmpty())
        .collect(Collectors.toSet());
  }

  /** Those of the lines that have a prefix. */
  static Stream<Prefix> prefixes(List<String> lines) {
    return lines.stream().map(LogFile::cleaned).map(new Prefixes()::of).filter(Objects::nonNull);
  }

  @Override
  public @Nullable Fact next() throws IOException {
    for (String text = lines.next(); text != null; text = lines.next()) {
      report.countLine();
      try {
        Fact fact = read(text);
        if (fact != null) {
          return fact;
        }
        report.skipLine();
      } catch (UnreadableLineException e) {
        unreadable++;
        report.unreadableLine(file.name(), lines.number(), e.why());
        requireMostlyReadable(ReadReport.BAD_LINES_TO_GIVE_UP);
      }
    }
    requireMostlyReadable(10);
    return null;
  }

  @Override
  public void close() throws IOException {
    lines.close();
  }

  private void requireMostlyReadable(int tolerated) {
    if (!file.lenient() && unreadable >= tolerated && unreadable * 2 > lines.number()) {
      throw new SendwatchException(
          "Most lines of "
              + file.name()
              + " cannot be read, as when a log is damaged or its lines were wrapped. "
              + report.latestProblem()
              + ".");
    }
  }

  private @Nullable Fact read(String raw) throws UnreadableLineException {
    if (raw.length() >= LineReader.MAX_LENGTH) {
      throw new UnreadableLineException(
          "it is longer than " + Words.number(LineReader.MAX_LENGTH) + " characters");
    }
    String text = cleaned(raw);
    Prefix prefix = prefixes.of(text);
    if (prefix == null) {
      return continuation(raw, text);
    }
    LogLine line = new LogLine(prefix.tag(), said(prefix.text()), !lines.terminated());
    LineParser parser = parserOf.of(line.program()).orElse(null);
    previous = new Timed(time(prefix.stamp()), line, parser);
    return parser == null ? null : fact(previous, "", parser.read(line));
  }

  /** The text itself, or the one that a syslog daemon says was repeated. */
  private static String said(String text) {
    Matcher repeated = text.startsWith("message repeated ") ? REPEATED.matcher(text) : null;
    return repeated != null && repeated.matches() ? repeated.group(1) : text;
  }

  private @Nullable Fact continuation(String raw, String text) throws UnreadableLineException {
    LineParser parser = previous == null ? null : previous.parser();
    List<Event> events = parser == null ? null : parser.readContinuation(raw);
    if (previous != null && events != null) {
      return fact(previous, raw, events);
    }
    // Programs' messages of several lines go on indented.
    if (text.isEmpty()
        || Character.isWhitespace(raw.charAt(0))
        || JOURNAL_REMARK.matcher(text).matches()) {
      return null;
    }
    throw new UnreadableLineException("it does not start with a timestamp");
  }

  private @Nullable Fact fact(Timed timed, String more, List<Event> events)
      throws UnreadableLineException {
    LogLine line = timed.line();
    if (!lines.terminated() && !events.stream().allMatch(event -> isSafeIfCut(event, line))) {
      throw new UnreadableLineException("it is cut short");
    }
    return events.isEmpty()
        ? null
        : facts.make(
            timed.time(),
            line.host(),
            line.pid(),
            line.text().concat(more),
            lines.number(),
            events);
  }

  /**
   * A last line without an ending may be whole, or may be read again later with more to it. What
   * begins a message or names it could then be wrong for good, so it has to wait.
   */
  private static boolean isSafeIfCut(Event event, LogLine line) {
    if (event instanceof Event.Filtered || event instanceof Event.Refused) {
      return WHOLE_ENDING.matcher(line.text()).find();
    }
    return !(event instanceof Event.Accepted
        || event instanceof Event.Submitted
        || event instanceof Event.Identified
        || event instanceof Event.Addressed
        || event instanceof Event.LoggedIn
        || event instanceof Event.Connected
        || event instanceof Event.Notice);
  }

  private long time(Stamp stamp) throws UnreadableLineException {
    try {
      return clock.read(stamp);
    } catch (DateTimeException e) {
      throw new UnreadableLineException(
          "there is no such time" + (stamp.hasYear() ? "" : "; check --year"));
    }
  }

  /** Without what terminals and editors add. */
  private static String cleaned(String line) {
    String text = line.indexOf('\u001b') < 0 ? line : COLOURS.matcher(line).replaceAll("");
    text = text.indexOf('\u00a0') < 0 ? text : text.replace('\u00a0', ' ');
    return (text.indexOf('\uFEFF') < 0 ? text : text.replace("\uFEFF", "")).strip();
  }

  private static boolean outlastsItsStart(InputFile file, ReadOptions options) throws IOException {
    try (LineReader ahead = new LineReader(file.resume(options, new ReadReport()))) {
      Prefixes prefixes = new Prefixes();
      Stamp first = null;
      for (String line = ahead.next();
          line != null && ahead.number() < LOOK_AHEAD;
          line = ahead.next()) {
        Prefix prefix = prefixes.of(cleaned(line));
        if (prefix != null && first != null && !first.equals(prefix.stamp())) {
          return true;
        }
        first = first == null && prefix != null ? prefix.stamp() : first;
      }
      return ahead.number() >= LOOK_AHEAD;
    }
  }
}

package io.sendwatch.ingest.log;

import io.sendwatch.ingest.input.Months;
import java.time.Instant;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.ZoneOffset;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The start of a log line, up to where the program's own text begins. */
public final class Prefix {
  /** The program that lines in Rspamd's own log file are given. */
  public static final String RSPAMD = "rspamd";

  private static final Pattern PREFIX =
      Pattern.compile(
          """
          (?: (?<year>\\d{4})-(?<month>\\d\\d)-(?<day>\\d\\d)[T\\ ]
            | (?<monthName>[A-Z][a-z]{2})\\ {1,2}(?<dayOfName>\\d\\d?)\\ )
          (?<hour>\\d\\d):(?<minute>\\d\\d):(?<second>\\d\\d) (?:[.,](?<fraction>\\d{1,9}))?
          (?<offset>Z|[+-]\\d\\d:?\\d\\d)? \\ +
          (?: \\#(?<worker>\\d+)\\([\\w-]+\\)\\ # Rspamd's own file
            | (?:<\\w+\\.\\w+>\\ )? (?:(?<host>\\S*[^\\s:])\\ )? (?:\\w+\\.\\w+\\ )?
              (?<program>[^\\s\\[:]+) (?:\\[(?<pid>\\d+)])? :\\ ?
            | )
          """,
          Pattern.COMMENTS);

  private final Matcher match;
  private final String line;

  private Prefix(Matcher match, String line) {
    this.match = match;
    this.line = line;
  }

  /** Null unless the line starts with a timestamp. */
  public static @Nullable Prefix of(String line) {
    Matcher match = PREFIX.matcher(line);
    Prefix prefix = new Prefix(match, line);
    return match.lookingAt() && prefix.month() > 0 ? prefix : null;
  }

  /** Empty if the line has a timestamp but names no program. */
  public String program() {
    return match.start("worker") >= 0 ? RSPAMD : text("program");
  }

  @Nullable Integer year() {
    return match.start("year") < 0 ? null : number("year");
  }

  /**
   * @throws DateTimeException if no year has such a day
   */
  MonthDay monthDay() {
    return MonthDay.of(month(), number(match.start("day") < 0 ? "dayOfName" : "day"));
  }

  LocalTime time() {
    int nanos = Integer.parseInt((text("fraction") + "000000000").substring(0, 9));
    // A leap second is read as the second before it.
    int second = number("second") == 60 ? 59 : number("second");
    return LocalTime.of(number("hour"), number("minute"), second, nanos);
  }

  @Nullable ZoneOffset offset() {
    return match.start("offset") < 0 ? null : ZoneOffset.of(text("offset"));
  }

  LogLine at(Instant time) {
    return new LogLine(time, text("host"), program(), text("pid"), line.substring(match.end()));
  }

  private int month() {
    return match.start("month") < 0 ? Months.number(text("monthName")) : number("month");
  }

  private int number(String group) {
    return Integer.parseInt(text(group));
  }

  private String text(String group) {
    return Objects.requireNonNullElse(match.group(group), "");
  }
}

package io.sendwatch.ingest.table;

import static io.sendwatch.ingest.input.Cursor.NO_NUMBER;

import io.sendwatch.ingest.input.Chars;
import io.sendwatch.ingest.input.Cursor;
import io.sendwatch.ingest.input.Memo;
import java.time.DateTimeException;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads what follows the date in a time column, such as {@code T09:30:00Z} or {@code at 9:30 PM}.
 */
final class TimesOfDay {
  private static final Pattern ENDING =
      Pattern.compile(
          "(?: ?(?<half>[AP])M)? ?(?<zone>Z|(?:UTC|GMT)(?:[+-]\\d\\d?(?::?\\d\\d)?)?|[+-]\\d\\d(?::?\\d\\d)?)?");

  private final ZoneId unstated;

  /** A file has one or two endings. */
  private final Memo<Ending> endings = new Memo<>(this::ending);

  record InZone(LocalTime time, ZoneId zone) {}

  /**
   * @param twelveHours whether it says AM or PM
   */
  private record Ending(boolean twelveHours, boolean afternoon, ZoneId zone) {}

  TimesOfDay(ZoneId unstated) {
    this.unstated = unstated;
  }

  /**
   * Midnight if nothing is left.
   *
   * @throws DateTimeException if something else is
   */
  InZone read(Cursor at) {
    if (at.atEnd()) {
      return new InZone(LocalTime.MIDNIGHT, unstated);
    }
    int hour = skipSeparator(at) ? at.number(1, 2) : NO_NUMBER;
    int minute = hour != NO_NUMBER && at.skip(':') ? at.twoDigits() : NO_NUMBER;
    boolean withSeconds = at.skip(':');
    int second = withSeconds ? at.twoDigits() : 0;
    if (minute == NO_NUMBER || second == NO_NUMBER) {
      throw new DateTimeException("no time of day follows the date");
    }
    int nanos = withSeconds ? at.nanos() : 0;
    Ending ending = endings.of(at.rest());
    if (ending.twelveHours()) {
      hour = hour % 12 + (ending.afternoon() ? 12 : 0);
    }
    return new InZone(LocalTime.of(hour, minute, second, nanos), ending.zone());
  }

  private static boolean skipSeparator(Cursor at) {
    if (at.skip('T') || at.skip('t') || at.skip(':')) {
      return true;
    }
    at.skip(',');
    boolean spaced = at.skipAll(Chars.SPACES) > 0;
    if (!at.skip("@ ") && at.through(" ").equalsIgnoreCase("at ")) {
      at.skipPast(" ");
    }
    return spaced;
  }

  private Ending ending(String text) {
    Matcher ending = ENDING.matcher(text.toUpperCase(Locale.ROOT));
    if (!ending.matches()) {
      throw new DateTimeException("no known ending");
    }
    String half = ending.group("half");
    String zone = ending.group("zone");
    return new Ending(half != null, "P".equals(half), zone == null ? unstated : ZoneId.of(zone));
  }
}

package io.sendwatch.ingest.table;

import static io.sendwatch.ingest.input.Cursor.NO_NUMBER;

import io.sendwatch.ingest.input.Cursor;
import io.sendwatch.ingest.input.Months;
import io.sendwatch.ingest.input.ReadOptions.DateOrder;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads the time column: ISO 8601, and the spellings that spreadsheets and exports turn it into.
 */
final class CsvTimes {
  private static final String WEEKDAY = "(?:(?:Mon|Tue|Wed|Thu|Fri|Sat|Sun)[a-z]*,? )?";
  private static final String YEAR = "(?<year>\\d{4}|\\d\\d)";

  /** Spellings without the year first that leave no doubt which number is the day. */
  private static final List<Pattern> PLAIN =
      List.of(
          spelling("(?<day>\\d\\d?)\\.(?<month>\\d\\d?)\\." + YEAR),
          spelling(WEEKDAY + "(?<day>\\d\\d?)[ /-](?<month>[a-z]{3,9})[ /-]" + YEAR),
          spelling(WEEKDAY + "(?<month>[a-z]{3,9})\\.? (?<day>\\d\\d?),? (?<year>\\d{4})"));

  private static final Pattern EITHER_ORDER =
      spelling("(?<first>\\d\\d?)[/-](?<other>\\d\\d?)[/-]" + YEAR);
  private static final Pattern COMPACT =
      Pattern.compile("(\\d{4})(\\d\\d)(\\d\\d)T?(\\d\\d)(\\d\\d)(\\d\\d(?:\\D.*)?)");
  private static final Pattern EPOCH =
      Pattern.compile("\\d{9,10}(\\.\\d{1,9})?|(\\d{12,13})(?:\\d{3}){0,2}");

  /** A spreadsheet's date that lost its format: days since the end of 1899, here 1982 to 2064. */
  private static final Pattern SERIAL = Pattern.compile("[3-5]\\d{4}[.,]\\d{1,15}");

  private final ZoneId zone;
  private final TimesOfDay timesOfDay;
  private final Function<String, DateOrder> order;

  /**
   * @param order says how to read a date such as 03/04/2026
   */
  CsvTimes(ZoneId zone, Function<String, DateOrder> order) {
    this.zone = zone;
    timesOfDay = new TimesOfDay(zone);
    this.order = order;
  }

  /** The order that this one date proves, as 25/04/2026 does; null if it proves none. */
  static @Nullable DateOrder orderShownBy(String text) {
    Matcher date = EITHER_ORDER.matcher(text);
    if (!date.lookingAt() || Math.max(number(date, "first"), number(date, "other")) <= 12) {
      return null;
    }
    try {
      new TimesOfDay(ZoneOffset.UTC).read(new Cursor(text, date.end()));
    } catch (DateTimeException onlyBeginsLikeADate) {
      return null;
    }
    return number(date, "first") > 12 ? DateOrder.DMY : DateOrder.MDY;
  }

  /**
   * @throws DateTimeException if the text is no time
   */
  Instant read(String text) {
    Cursor at = new Cursor(text, 0);
    int year = at.number(4, 4);
    int month = year != NO_NUMBER && skipDateSeparator(at) ? at.number(1, 2) : NO_NUMBER;
    int day = month != NO_NUMBER && skipDateSeparator(at) ? at.number(1, 2) : NO_NUMBER;
    return day == NO_NUMBER
        ? readWithoutYearFirst(text)
        : instant(LocalDate.of(year, month, day), timesOfDay.read(at));
  }

  private static boolean skipDateSeparator(Cursor at) {
    return at.skip('-') || at.skip('/') || at.skip('.');
  }

  private Instant readWithoutYearFirst(String text) {
    for (Pattern spelling : PLAIN) {
      Matcher date = spelling.matcher(text);
      if (date.lookingAt()) {
        String month = date.group("month");
        boolean named = !Character.isDigit(month.charAt(0));
        int number = named ? Months.number(month) : Integer.parseInt(month);
        return instant(
            LocalDate.of(year(date), number, number(date, "day")),
            timesOfDay.read(new Cursor(text, date.end())));
      }
    }
    Matcher date = EITHER_ORDER.matcher(text);
    if (date.lookingAt()) {
      TimesOfDay.InZone time = timesOfDay.read(new Cursor(text, date.end()));
      int first = number(date, "first");
      int other = number(date, "other");
      boolean dayFirst = first == other || order.apply(text) == DateOrder.DMY;
      return instant(
          LocalDate.of(year(date), dayFirst ? other : first, dayFirst ? first : other), time);
    }
    Matcher compact = COMPACT.matcher(text);
    if (compact.matches()) {
      return read(compact.replaceFirst("$1-$2-$3T$4:$5:$6"));
    }
    Matcher epoch = EPOCH.matcher(text);
    if (epoch.matches()) {
      return Instant.ofEpochMilli(
          epoch.group(2) == null
              ? new BigDecimal(text).movePointRight(3).longValue()
              : Long.parseLong(epoch.group(2)));
    }
    if (SERIAL.matcher(text).matches()) {
      long seconds = Math.round(Double.parseDouble(text.replace(',', '.')) * 86_400);
      return LocalDate.of(1899, 12, 30)
          .atStartOfDay()
          .plusSeconds(seconds)
          .atZone(zone)
          .toInstant();
    }
    throw new DateTimeException("no known spelling");
  }

  private static Instant instant(LocalDate date, TimesOfDay.InZone time) {
    return ZonedDateTime.of(date, time.time(), time.zone()).toInstant();
  }

  private static int year(Matcher date) {
    int year = number(date, "year");
    return date.group("year").length() > 2 ? year : year + (year < 70 ? 2000 : 1900);
  }

  private static int number(Matcher date, String group) {
    return Integer.parseInt(date.group(group));
  }

  private static Pattern spelling(String date) {
    return Pattern.compile(date, Pattern.CASE_INSENSITIVE);
  }
}

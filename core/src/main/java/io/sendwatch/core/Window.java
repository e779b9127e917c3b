package io.sendwatch.core;

import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.List;

/** The {@code days} days that end with {@code last}. */
public record Window(LocalDate last, int days) {
  /** Ten years: more than any site keeps, and few enough to walk through one by one. */
  public static final int MAX_DAYS = 3660;

  public Window {
    checkedDays(days);
  }

  /** A window's length, from a number that a user gave. */
  public static int checkedDays(long days) {
    if (days < 1 || days > MAX_DAYS) {
      throw new IllegalArgumentException("a window has 1 to " + MAX_DAYS + " days, not " + days);
    }
    return (int) days;
  }

  /** A day, from text that a user gave. */
  public static LocalDate parseDay(String text) {
    try {
      return LocalDate.parse(text);
    } catch (DateTimeParseException e) {
      // Without the cause, because Neo4j shows only the innermost exception's message.
      throw new IllegalArgumentException("'" + text + "' is not a day such as 2026-03-15");
    }
  }

  public LocalDate first() {
    return last.minusDays(days - 1L);
  }

  public boolean contains(LocalDate day) {
    return !day.isBefore(first()) && !day.isAfter(last);
  }

  /** Its days, oldest first. */
  public List<LocalDate> dates() {
    return first().datesUntil(last.plusDays(1)).toList();
  }
}

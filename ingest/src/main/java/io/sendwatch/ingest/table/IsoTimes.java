package io.sendwatch.ingest.table;

import java.time.Instant;

/**
 * Spells times to the millisecond as {@link Instant#toString} does. That is slow, so it is asked
 * only once for each minute of a run of times.
 */
final class IsoTimes {
  private final StringBuilder text = new StringBuilder();
  private long minute = Long.MIN_VALUE;
  private int minuteEnd;

  String spell(Instant time) {
    if (Math.floorDiv(time.getEpochSecond(), 60) != minute) {
      minute = Math.floorDiv(time.getEpochSecond(), 60);
      text.setLength(0);
      minuteEnd = text.append(Instant.ofEpochSecond(minute * 60)).length() - "00Z".length();
    }
    text.setLength(minuteEnd);
    int second = Math.floorMod(time.getEpochSecond(), 60);
    text.append(digit(second / 10)).append(digit(second));
    int millis = time.getNano() / 1_000_000;
    if (millis > 0) {
      text.append('.').append(digit(millis / 100)).append(digit(millis / 10)).append(digit(millis));
    }
    return text.append('Z').toString();
  }

  private static char digit(int number) {
    return (char) ('0' + number % 10);
  }
}

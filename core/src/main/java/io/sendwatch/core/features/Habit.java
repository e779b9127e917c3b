package io.sendwatch.core.features;

import java.util.Arrays;

/** How one account behaved on the days before a window. Any thread may read a finished one. */
public final class Habit {
  private int[] dailyDeliveries = new int[0];
  private int mostRecipients;
  private int mostMessages;
  private int hours;
  private int lastSent = Integer.MAX_VALUE;

  /** A time's hour of the day, as one bit. */
  public static int hourBit(long millis) {
    return 1 << Pace.hourOfDay(millis);
  }

  /**
   * Adds a day on which it mailed somebody else. Days come in any order.
   *
   * @param hourBits the union of its messages' {@link #hourBit}s
   */
  public void add(int daysBefore, int deliveries, int recipients, int messages, int hourBits) {
    dailyDeliveries = Arrays.copyOf(dailyDeliveries, dailyDeliveries.length + 1);
    dailyDeliveries[dailyDeliveries.length - 1] = deliveries;
    mostRecipients = Math.max(mostRecipients, recipients);
    mostMessages = Math.max(mostMessages, messages);
    hours |= hourBits;
    lastSent = Math.min(lastSent, daysBefore);
  }

  int activeDays() {
    return dailyDeliveries.length;
  }

  /** The lower median of its active days, which a few days of spamming do not move; else 0. */
  int usualDeliveries() {
    int[] sorted = dailyDeliveries.clone();
    Arrays.sort(sorted);
    return sorted.length == 0 ? 0 : sorted[(sorted.length - 1) / 2];
  }

  int mostRecipients() {
    return mostRecipients;
  }

  int mostMessages() {
    return mostMessages;
  }

  /** The days since it last sent; missing if it did not. */
  double idleDays() {
    return activeDays() == 0 ? Double.NaN : lastSent;
  }

  /** Whether it sent in this hour of the day or one next to it, which forgives a clock change. */
  boolean isUsualHour(int hour) {
    return (hours & (1 << hour | 1 << (hour + 1) % 24 | 1 << (hour + 23) % 24)) != 0;
  }
}

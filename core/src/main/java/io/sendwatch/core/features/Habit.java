package io.sendwatch.core.features;

import io.sendwatch.core.graph.Adjacency;
import io.sendwatch.core.graph.MailGraph;
import java.util.Arrays;

/** How one account behaved on the days before a window. */
final class Habit {
  private int[] dailyDeliveries = new int[0];
  private int mostRecipients;
  private int mostMessages;
  private int hours;
  private int lastSent = Integer.MAX_VALUE;

  void add(int daysBefore, MailGraph earlier, int account) {
    Adjacency messages = earlier.messages();
    int deliveries = 0;
    for (int edge = messages.start(account); edge < messages.end(account); edge++) {
      deliveries += earlier.addressed().degree(messages.target(edge));
      hours |= 1 << Pace.hourOfDay(earlier.millis(messages.target(edge)));
    }
    dailyDeliveries = Arrays.copyOf(dailyDeliveries, dailyDeliveries.length + 1);
    dailyDeliveries[dailyDeliveries.length - 1] = deliveries;
    mostRecipients = Math.max(mostRecipients, earlier.out().degree(account));
    mostMessages = Math.max(mostMessages, messages.degree(account));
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

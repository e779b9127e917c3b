package io.sendwatch.core.features;

import io.sendwatch.core.graph.MailGraph;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** When one account sent its messages. */
final class Pace {
  private static final long HOUR_MILLIS = 3_600_000;

  private final long[] millis;
  private final int[] recipients;

  Pace(MailGraph graph, int account) {
    int[] messages =
        graph
            .messages()
            .targets(account)
            .boxed()
            .sorted(Comparator.comparingLong(graph::millis))
            .mapToInt(Integer::intValue)
            .toArray();
    millis = IntStream.of(messages).mapToLong(graph::millis).toArray();
    recipients = IntStream.of(messages).map(graph.addressed()::degree).toArray();
  }

  static int hourOfDay(long millis) {
    return Math.floorMod(Math.floorDiv(millis, HOUR_MILLIS), 24);
  }

  int messages() {
    return millis.length;
  }

  int peakHourDeliveries() {
    return peakHour(message -> recipients[message]);
  }

  int peakHourMessages() {
    return peakHour(message -> 1);
  }

  /** For the size above one that makes it most: the deliveries of its messages after the first. */
  int batchedDeliveries() {
    Map<Integer, Integer> bySize = new HashMap<>();
    IntStream.of(recipients)
        .filter(size -> size > 1)
        .forEach(size -> bySize.merge(size, size, Integer::sum));
    return bySize.entrySet().stream().mapToInt(e -> e.getValue() - e.getKey()).max().orElse(0);
  }

  double activeHours() {
    return (double)
        LongStream.of(millis).map(t -> Math.floorDiv(t, HOUR_MILLIS)).distinct().count();
  }

  double unusualHourShare(Habit habit) {
    long unusual = LongStream.of(millis).filter(t -> !habit.isUsualHour(hourOfDay(t))).count();
    return habit.activeDays() == 0 ? Double.NaN : unusual / (double) millis.length;
  }

  double medianGap() {
    long[] gaps = gapSeconds().sorted().toArray();
    return gaps.length == 0 ? Double.NaN : (double) gaps[(gaps.length - 1) / 2];
  }

  double intervalEntropy() {
    int[] bins = new int[Long.SIZE];
    gapSeconds().forEach(gap -> bins[Long.SIZE - 1 - Long.numberOfLeadingZeros(1 + gap)]++);
    return Entropy.of(bins);
  }

  private LongStream gapSeconds() {
    return IntStream.range(1, millis.length).mapToLong(i -> (millis[i] - millis[i - 1]) / 1000);
  }

  /** The most that the messages of any 60 minutes add up to. */
  private int peakHour(IntUnaryOperator amount) {
    int peak = 0;
    int within = 0;
    for (int first = 0, last = 0; last < millis.length; last++) {
      within += amount.applyAsInt(last);
      for (; millis[last] - millis[first] >= HOUR_MILLIS; first++) {
        within -= amount.applyAsInt(first);
      }
      peak = Math.max(peak, within);
    }
    return peak;
  }
}

package io.sendwatch.simulator;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** The simulation's one source of chance. {@link Random} rolls the same on every JDK. */
final class Dice {
  private final Random random;

  Dice(long seed) {
    random = new Random(seed);
  }

  boolean chance(double probability) {
    return random.nextDouble() < probability;
  }

  /** From {@code least} to {@code most}, both included. */
  int between(int least, int most) {
    return least + random.nextInt(most - least + 1);
  }

  double between(double least, double most) {
    return least + random.nextDouble() * (most - least);
  }

  /** Like {@link #between}, but each doubling is equally likely, so small values are common. */
  int scale(int least, int most) {
    return (int) Math.round(StrictMath.exp(between(StrictMath.log(least), StrictMath.log(most))));
  }

  double logNormal(double median, double spread) {
    return median * StrictMath.exp(spread * random.nextGaussian());
  }

  /** How many events happen when this many are expected. */
  int poisson(double expected) {
    int events = -1;
    for (double waited = 0; waited < expected; events++) {
      waited -= StrictMath.log(1 - random.nextDouble());
    }
    return Math.max(events, 0);
  }

  <T> T any(List<T> items) {
    return items.get(random.nextInt(items.size()));
  }

  /** An item, with a strong liking for the first few. */
  <T> T favourite(List<T> items) {
    double roll = random.nextDouble();
    return items.get((int) (roll * roll * items.size()));
  }

  /** Up to this many different items, in random order. */
  <T> List<T> some(List<T> items, int count) {
    // The first steps of a Fisher-Yates shuffle, with only the moved positions written down.
    Map<Integer, Integer> moved = new HashMap<>();
    List<T> chosen = new ArrayList<>();
    for (int i = 0; i < Math.min(count, items.size()); i++) {
      int pick = between(i, items.size() - 1);
      chosen.add(items.get(moved.getOrDefault(pick, pick)));
      moved.put(pick, moved.getOrDefault(i, i));
    }
    return List.copyOf(chosen);
  }
}

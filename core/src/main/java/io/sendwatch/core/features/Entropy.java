package io.sendwatch.core.features;

import java.util.stream.IntStream;

/** Shannon's entropy, in nats. */
final class Entropy {
  private Entropy() {}

  /** Of the distribution that these counts make; missing if they are all 0. */
  static double of(int[] counts) {
    double total = IntStream.of(counts).sum();
    double entropy = 0;
    for (int count : counts) {
      if (count > 0) {
        entropy -= count / total * Math.log(count / total);
      }
    }
    return total == 0 ? Double.NaN : entropy;
  }
}

package io.sendwatch.core.features;

/** Shannon's entropy, in nats. */
final class Entropy {
  private Entropy() {}

  /** Of the distribution that these counts make; missing if they are all 0. */
  static double of(int[] counts) {
    double total = 0;
    for (int count : counts) {
      total += count;
    }
    double entropy = 0;
    for (int count : counts) {
      if (count > 0) {
        entropy -= count / total * Math.log(count / total);
      }
    }
    return total == 0 ? Double.NaN : entropy;
  }
}

package io.sendwatch.core.features;

import java.util.Arrays;

/** Adds up so that not even the last digit depends on the order in which mail was read. */
final class Sums {
  private Sums() {}

  /** Leaves the terms sorted. */
  static double smallestFirst(double[] terms) {
    if (terms.length == 1) {
      return terms[0];
    }
    Arrays.sort(terms);
    return Arrays.stream(terms).sum();
  }
}

package io.sendwatch.core.graph;

import java.util.Arrays;

/** A growing list of pairs of non-negative ints, each packed into a long so that they sort fast. */
final class Pairs {
  private long[] packed = new long[64];
  private int size;

  void add(int first, int second) {
    if (size == packed.length) {
      packed = Arrays.copyOf(packed, size + size / 2);
    }
    packed[size++] = (long) first << 32 | second;
  }

  /** Groups by the first of each pair. A pair that was added n times has weight n. */
  Adjacency group(int rows) {
    Arrays.sort(packed, 0, size);
    int[] offsets = new int[rows + 1];
    int[] targets = new int[size];
    int[] weights = new int[size];
    int edges = 0;
    for (int i = 0; i < size; i++) {
      if (i == 0 || packed[i] != packed[i - 1]) {
        offsets[(int) (packed[i] >>> 32) + 1]++;
        targets[edges++] = (int) packed[i];
      }
      weights[edges - 1]++;
    }
    Arrays.parallelPrefix(offsets, Integer::sum);
    return new Adjacency(offsets, Arrays.copyOf(targets, edges), Arrays.copyOf(weights, edges));
  }
}

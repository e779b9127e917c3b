package io.sendwatch.simulator;

/** Chance that can be looked up again, and so need not be remembered. */
final class Hashes {
  private Hashes() {}

  /** A number of 63 bits that follows from the two. The mixing is SplitMix64's. */
  static long of(long first, long second) {
    return mix(mix(first) + second) >>> 1;
  }

  /** A hash as a number from 0 up to 1. */
  static double share(long hash) {
    return (hash >>> 10) * 0x1p-53;
  }

  private static long mix(long value) {
    long bits = value + 0x9e3779b97f4a7c15L;
    bits = (bits ^ (bits >>> 30)) * 0xbf58476d1ce4e5b9L;
    bits = (bits ^ (bits >>> 27)) * 0x94d049bb133111ebL;
    return bits ^ (bits >>> 31);
  }
}

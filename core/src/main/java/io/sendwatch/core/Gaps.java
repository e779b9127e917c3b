package io.sendwatch.core;

/** Sorts the gaps between messages into bins that double: 0, 1 to 2, 3 to 6, 7 to 14... seconds. */
public final class Gaps {
  private Gaps() {}

  public static int bin(long seconds) {
    return Long.SIZE - 1 - Long.numberOfLeadingZeros(1 + seconds);
  }
}

package io.sendwatch.core.graph;

import io.sendwatch.core.Result;
import java.util.Arrays;

/** Counts each {@link Mark} by account, in one growing array. */
@SuppressWarnings("EnumOrdinal") // The position never leaves this object.
final class Marks {
  private static final Mark[] MARKS = Mark.values();
  private static final int WIDTH = MARKS.length;

  private int[] counts = new int[16 * WIDTH];

  void add(int account, Result result, boolean borrowedSender) {
    if ((account + 1) * WIDTH > counts.length) {
      counts = Arrays.copyOf(counts, (account + 1 + account / 2) * WIDTH);
    }
    for (Mark mark : MARKS) {
      counts[account * WIDTH + mark.ordinal()] += mark.isOn(result, borrowedSender) ? 1 : 0;
    }
  }

  int get(int account, Mark mark) {
    int slot = account * WIDTH + mark.ordinal();
    return slot < counts.length ? counts[slot] : 0;
  }
}

package io.sendwatch.core.graph;

import io.sendwatch.core.Failure;
import io.sendwatch.core.Outcome;
import io.sendwatch.core.Result;
import java.util.Arrays;

/** Counts each {@link Mark} by account, in one growing array. */
@SuppressWarnings("EnumOrdinal") // The position never leaves this object.
final class Marks {
  private static final int WIDTH = Mark.values().length;

  private int[] counts = new int[16 * WIDTH];

  void add(int account, Result result, boolean borrowedSender) {
    if ((account + 1) * WIDTH > counts.length) {
      counts = Arrays.copyOf(counts, (account + 1 + account / 2) * WIDTH);
    }
    boolean bounced = result.outcome() == Outcome.BOUNCED;
    count(account, Mark.HAS_OUTCOME, result.outcome() != Outcome.UNKNOWN);
    count(account, Mark.BOUNCED, bounced);
    count(account, Mark.UNKNOWN_RECIPIENT, result.failure() == Failure.UNKNOWN_RECIPIENT);
    count(account, Mark.BLOCKED_ELSEWHERE, bounced && result.failure() == Failure.BLOCKED);
    count(account, Mark.BORROWED_SENDER, borrowedSender);
  }

  int get(int account, Mark mark) {
    int slot = account * WIDTH + mark.ordinal();
    return slot < counts.length ? counts[slot] : 0;
  }

  private void count(int account, Mark mark, boolean applies) {
    counts[account * WIDTH + mark.ordinal()] += applies ? 1 : 0;
  }
}

package io.sendwatch.core.outbox;

import io.sendwatch.core.Verdict;

/** Counts of deliveries: all of them, those tagged as spam, and those bounced or rejected. */
public record Tally(long count, long spam, long failed) {
  public static final Tally ZERO = new Tally(0, 0, 0);

  static Tally of(Result result) {
    return new Tally(
        1, result.verdict() == Verdict.SPAM ? 1 : 0, result.outcome().failed() ? 1 : 0);
  }

  Tally plus(Tally other) {
    return new Tally(count + other.count, spam + other.spam, failed + other.failed);
  }
}

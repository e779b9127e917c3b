package io.sendwatch.core.outbox;

import io.sendwatch.core.Outcome;
import io.sendwatch.core.Verdict;

/** The outcome and the verdict of one stored delivery. */
public record Result(Outcome outcome, Verdict verdict) {

  Result merge(Result other) {
    return new Result(outcome.merge(other.outcome), verdict.merge(other.verdict));
  }
}

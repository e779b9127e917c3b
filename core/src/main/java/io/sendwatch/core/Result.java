package io.sendwatch.core;

/** What became of one delivery, and what the filter made of it. */
public record Result(Outcome outcome, Verdict verdict, Failure failure) {

  /**
   * Gives a reason to every failure and to nothing else. Rejected spam was blocked for being that,
   * unless its recipient does not exist.
   */
  public Result {
    if (!outcome.failed()) {
      failure = Failure.NONE;
    } else if (outcome == Outcome.REJECTED
        && verdict == Verdict.SPAM
        && failure != Failure.UNKNOWN_RECIPIENT) {
      failure = Failure.BLOCKED;
    } else if (failure == Failure.NONE) {
      failure = Failure.OTHER;
    }
  }

  /** An outcome that no filter has spoken on. */
  public static Result of(Outcome outcome, Failure failure) {
    return new Result(outcome, Verdict.NONE, failure);
  }

  public static Result of(Outcome outcome) {
    return of(outcome, Failure.NONE);
  }

  public Result with(Verdict other) {
    return new Result(outcome, verdict.merge(other), failure);
  }

  /** The result that stands after both were reported, whichever was read first. */
  public Result merge(Result other) {
    int order =
        outcome == other.outcome
            ? failure.compareTo(other.failure)
            : outcome.compareTo(other.outcome);
    return order >= 0 ? with(other.verdict) : other.with(verdict);
  }
}

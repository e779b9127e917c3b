package io.sendwatch.service.console;

import io.sendwatch.core.Words;

/** A query was refused or stopped by a limit, which the message names. */
public final class LimitReached extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** The limits that there are. */
  public enum Limit {
    TIME,
    MEMORY,
    ROW,
    SIZE,
    CONCURRENCY
  }

  private final Limit limit;

  LimitReached(Limit limit, String amount, String advice) {
    super("The query reached the " + Words.of(limit) + " limit of " + amount + ". " + advice);
    this.limit = limit;
  }

  public Limit limit() {
    return limit;
  }
}

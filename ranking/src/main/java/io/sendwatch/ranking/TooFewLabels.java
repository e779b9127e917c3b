package io.sendwatch.ranking;

import io.sendwatch.core.Window;

/** A model has too little to learn from. The message says how much it needs. */
public final class TooFewLabels extends RuntimeException {
  private static final long serialVersionUID = 1;

  /**
   * Words the shortfall.
   *
   * @param what the kind of account that is lacking
   */
  public TooFewLabels(int needed, String what, int found, Window days) {
    super(
        "needs at least "
            + needed
            + " "
            + what
            + (days.days() == 1 ? " on " : " from " + days.first() + " to ")
            + days.last()
            + ", and there "
            + (found == 1 ? "is " : "are ")
            + found);
  }
}

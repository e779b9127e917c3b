package io.sendwatch.service.policy;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * What one account's mail deserves, and why.
 *
 * @param score its highest that has neither expired nor been overridden by a release
 * @param allowance recipients an hour, if it is throttled or trusted; otherwise 0
 */
public record Assessment(
    String account, Treatment treatment, Basis basis, @Nullable Score score, int allowance) {

  /** The default model's score for a day. */
  public record Score(double value, LocalDate day) {}

  /** The score's value; 0 if there is none. */
  public double scoreOrZero() {
    return score == null ? 0 : score.value();
  }
}

package io.sendwatch.ranking;

import io.sendwatch.core.features.Feature;
import io.sendwatch.core.features.Sampling;

/**
 * An account-day that was chosen for training.
 *
 * @param weight how many of the day's senders it stands for
 */
public record Sampled(AccountDay day, double weight) {

  /** With a weight of 0 if it is not chosen. A tagged one always is. */
  public static Sampled of(AccountDay day, Sampling sampling) {
    double sent = day.features().get(Feature.OUT_COUNT);
    return new Sampled(day, day.isTagged() ? 1 : sampling.weight(day.account(), sent));
  }
}

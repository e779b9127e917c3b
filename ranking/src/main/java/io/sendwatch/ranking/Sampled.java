package io.sendwatch.ranking;

import io.sendwatch.core.features.Feature;
import io.sendwatch.core.features.Sampling;

/**
 * An account-day that was chosen for training.
 *
 * @param weight how many of the day's senders it stands for
 */
public record Sampled(AccountDay day, double weight) {

  /** With a weight of 0 if it is not chosen. */
  public static Sampled of(AccountDay day, Sampling sampling) {
    double sent = day.features().get(Feature.OUT_COUNT);
    return new Sampled(day, sampling.weight(day.account(), day.isTagged(), sent));
  }
}

package io.sendwatch.ranking;

/**
 * An account-day that was chosen for training.
 *
 * @param weight how many of the day's senders it stands for
 */
public record Sampled(AccountDay day, double weight) {}

package io.sendwatch.core.clusters;

import io.sendwatch.core.Verdict;

/**
 * What the clusters of its sender and recipients say of a message.
 *
 * @param senderProbability the spam probability of its sender's cluster
 * @param recipientProbability the mean of those of its recipients' clusters
 */
public record SpamRank(double senderProbability, double recipientProbability) {
  /** The probability taken for a cluster in which no mail has had a verdict. */
  public static final double UNDECIDED = 0.5;

  /** From 0 to 1. The paper's projection on the square's diagonal comes to the mean of the two. */
  public double value() {
    return (senderProbability + recipientProbability) / 2;
  }

  /** Spam above omega, ham below {@code 1 - omega}, and none in between. */
  public Verdict verdict(double omega) {
    if (value() > omega) {
      return Verdict.SPAM;
    }
    // As a double, 1 - 0.85 is above 0.15, which would let a rank of just 0.15 through.
    return 1 - value() > omega ? Verdict.HAM : Verdict.NONE;
  }

  /** Whether the filter gave a verdict, and this rank gives the opposite one. */
  public boolean overturns(Verdict filter, double omega) {
    Verdict own = verdict(omega);
    return own != Verdict.NONE && filter != Verdict.NONE && own != filter;
  }
}

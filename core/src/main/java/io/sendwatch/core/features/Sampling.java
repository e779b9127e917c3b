package io.sendwatch.core.features;

import io.sendwatch.core.Address;
import io.sendwatch.core.bytes.Fingerprint;
import java.util.Arrays;

/**
 * Chooses the senders that stand for a large day in training. The chance of each is in proportion
 * to what it sent, since that is where the hard cases are, and its weight makes up for the others.
 * An account draws the same lot on every day, so that its habits show.
 *
 * @param certain the number of deliveries from which an account is always chosen
 */
public record Sampling(double certain) {
  /** Four weeks of these train in seconds. A site with no more senders than this is used whole. */
  public static final int SENDERS_PER_DAY = 4000;

  /** From the deliveries of each of a day's senders. */
  public static Sampling of(double[] deliveries) {
    double[] sorted = deliveries.clone();
    Arrays.sort(sorted);
    double rest = Arrays.stream(sorted).sum();
    for (int sure = 0; sorted.length > SENDERS_PER_DAY && sure < SENDERS_PER_DAY; sure++) {
      double largest = sorted[sorted.length - 1 - sure];
      double certain = rest / (SENDERS_PER_DAY - sure);
      if (largest <= certain) {
        return new Sampling(certain);
      }
      rest -= largest;
    }
    return new Sampling(1);
  }

  /** How many senders an account stands for; 0 if it is not chosen. A tagged one always is. */
  public double weight(Address account, boolean tagged, double deliveries) {
    double weight = tagged ? 1 : Math.max(1, certain / deliveries);
    double lot = (Fingerprint.of(account.id()) >>> 11) * 0x1p-53;
    return lot * weight < 1 ? weight : 0;
  }
}

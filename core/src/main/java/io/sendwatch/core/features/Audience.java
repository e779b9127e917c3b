package io.sendwatch.core.features;

import java.util.Arrays;

/**
 * Whom one account mailed, as counts of different recipients.
 *
 * @param reciprocal those that mailed it in the window
 * @param unfamiliar those it had neither mailed before nor heard from
 * @param answered those that have written to it, in the window or before
 * @param strangers those that nobody else here knows
 * @param cold those that are both unfamiliar and strangers
 * @param silent those that have written to nobody here
 * @param interaction the sum, over all of them, of deliveries back per delivery sent
 */
public record Audience(
    int size,
    int outside,
    int reciprocal,
    int unfamiliar,
    int unfamiliarOutside,
    int answered,
    int strangers,
    int cold,
    int silent,
    double interaction,
    int domains,
    double domainEntropy) {

  /** Sums up recipients that come in any order. */
  public static Audience of(Recipient[] recipients) {
    int outside = 0;
    int reciprocal = 0;
    int unfamiliar = 0;
    int unfamiliarOutside = 0;
    int answered = 0;
    int strangers = 0;
    int cold = 0;
    int silent = 0;
    double[] interaction = new double[recipients.length];
    int[] domains = new int[recipients.length];
    for (int i = 0; i < recipients.length; i++) {
      Recipient recipient = recipients[i];
      outside += one(!recipient.internal());
      reciprocal += one(recipient.received() > 0);
      unfamiliar += one(recipient.isNew());
      unfamiliarOutside += one(recipient.isNew() && !recipient.internal());
      answered += one(recipient.heardFrom());
      strangers += one(recipient.isStranger());
      cold += one(recipient.isStranger() && recipient.isNew());
      silent += one(recipient.silent());
      interaction[i] = recipient.received() / (double) recipient.sent();
      domains[i] = recipient.domain();
    }
    int[] byDomain = frequencies(domains);
    return new Audience(
        recipients.length,
        outside,
        reciprocal,
        unfamiliar,
        unfamiliarOutside,
        answered,
        strangers,
        cold,
        silent,
        Sums.smallestFirst(interaction),
        byDomain.length,
        Entropy.of(byDomain));
  }

  /** The cosine between two audiences of these sizes that share so many recipients. */
  public static float likeness(int shared, int size, int otherSize) {
    return (float) (shared / Math.sqrt((double) size * otherSize));
  }

  double share(int recipients) {
    return recipients / (double) size;
  }

  private static int one(boolean counts) {
    return counts ? 1 : 0;
  }

  /** How often each value occurs: ascending, so that sums do not depend on the numbering. */
  private static int[] frequencies(int[] values) {
    Arrays.sort(values);
    int[] counts = new int[values.length];
    int different = 0;
    for (int i = 0; i < values.length; i++) {
      different += one(i == 0 || values[i] != values[i - 1]);
      counts[different - 1]++;
    }
    Arrays.sort(counts, 0, different);
    return Arrays.copyOf(counts, different);
  }
}

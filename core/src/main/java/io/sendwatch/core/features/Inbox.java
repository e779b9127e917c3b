package io.sendwatch.core.features;

/**
 * Who mailed an account. Each sum runs over the deliveries that it received, and adds that part of
 * the delivery's sender's {@link Volume}.
 *
 * @param senders how many different ones there were
 */
public record Inbox(int senders, double sentSum, double iorSum, double iebcSum) {
  public static final Inbox EMPTY = new Inbox(0, 0, 0, 0);
}

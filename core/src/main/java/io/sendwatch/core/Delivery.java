package io.sendwatch.core;

/**
 * One recipient of one message.
 *
 * @param recipient the address as the sender wrote it
 * @param refusedBeforeData whether the server turned the recipient away before any content came
 */
public record Delivery(
    String recipient, Outcome outcome, Verdict verdict, boolean refusedBeforeData) {

  /** A delivery whose content reached the server. */
  public Delivery(String recipient, Outcome outcome, Verdict verdict) {
    this(recipient, outcome, verdict, false);
  }

  /** A recipient that the server turned away before any content came. */
  public static Delivery refused(String recipient) {
    return new Delivery(recipient, Outcome.REJECTED, Verdict.NONE, true);
  }
}

package io.sendwatch.core;

/**
 * One recipient of one message.
 *
 * @param recipient the address as the sender wrote it
 * @param refusedBeforeData whether the server turned the recipient away before any content came
 */
public record Delivery(String recipient, Result result, boolean refusedBeforeData) {

  /** A delivery whose content reached the server. */
  public Delivery(String recipient, Result result) {
    this(recipient, result, false);
  }

  /** A delivery whose content reached the server, from a source that gives no reasons. */
  public Delivery(String recipient, Outcome outcome, Verdict verdict) {
    this(recipient, new Result(outcome, verdict, Failure.NONE));
  }

  public Outcome outcome() {
    return result.outcome();
  }

  public Verdict verdict() {
    return result.verdict();
  }
}

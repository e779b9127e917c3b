package io.sendwatch.core;

/** What became of a delivery. Declared so that the later of two reports is the greater one. */
public enum Outcome {
  /** The source does not say. */
  UNKNOWN(""),
  /** Still in the queue. */
  DEFERRED("deferred"),
  /** Refused in SMTP, or discarded by a filter. */
  REJECTED("rejected"),
  /** Accepted, then returned or expired. */
  BOUNCED("bounced"),
  DELIVERED("delivered");

  private final String word;

  Outcome(String word) {
    this.word = word;
  }

  /** How CSV, Cypher and the API spell it. */
  public String word() {
    return word;
  }

  public boolean failed() {
    return this == REJECTED || this == BOUNCED;
  }
}

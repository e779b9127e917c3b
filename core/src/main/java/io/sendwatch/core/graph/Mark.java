package io.sendwatch.core.graph;

/** What a {@link MailGraph} counts of a sender's deliveries. None depends on a verdict. */
public enum Mark {
  /** The source says what became of it. */
  HAS_OUTCOME,
  /** Accepted here, then returned. */
  BOUNCED,
  UNKNOWN_RECIPIENT,
  /** Turned away as spam at the other end. What is rejected here is our own filter's doing. */
  BLOCKED_ELSEWHERE,
  /** Its envelope sender is not the account's address. */
  BORROWED_SENDER
}

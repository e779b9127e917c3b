package io.sendwatch.service.policy;

/** What is done to an account's mail. */
public enum Treatment {
  /** Accepted, and kept in the server's queue. */
  HOLD,
  /** Refused for now. */
  DEFER,
  /** Refused for good. */
  REJECT,
  /** Deferred beyond an hourly allowance of recipients. */
  THROTTLE,
  PASS,
  /** May skip the content filter, within an hourly allowance of recipients. */
  TRUST;

  /** Whether none of the mail gets through. */
  public boolean stops() {
    return this == HOLD || this == DEFER || this == REJECT;
  }

  /** Whether the mail is stopped or throttled. */
  public boolean restricts() {
    return stops() || this == THROTTLE;
  }
}

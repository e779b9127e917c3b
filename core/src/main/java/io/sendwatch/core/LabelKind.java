package io.sendwatch.core;

import java.time.LocalDate;

/** What an analyst concluded about an account. */
public enum LabelKind {
  /** A real user's account in somebody else's hands. */
  COMPROMISED,
  /** An account that exists to spam. */
  SPAMMER,
  /** Sends a lot, with its recipients' consent. */
  BULK,
  BENIGN,
  UNSURE;

  /** The kind with this {@link #word}. */
  public static LabelKind of(String word) {
    return Words.choose(word, "a label", values());
  }

  /** How CSV, Cypher and the API spell it. */
  public String word() {
    return Words.of(this);
  }

  /** The last day of such a label's period, unless the analyst names another. */
  public LocalDate usualEnd(LocalDate day) {
    int days =
        switch (this) {
          // Time enough to reach the owner and change the password.
          case COMPROMISED -> 7;
          case SPAMMER -> 365;
          case BULK -> 90;
          case BENIGN -> 30;
          case UNSURE -> 1;
        };
    return day.plusDays(days - 1L);
  }

  public boolean abusive() {
    return this == COMPROMISED || this == SPAMMER;
  }

  public boolean legitimate() {
    return this == BULK || this == BENIGN;
  }
}

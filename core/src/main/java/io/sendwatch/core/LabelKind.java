package io.sendwatch.core;

import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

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
    for (LabelKind kind : values()) {
      if (kind.word().equals(word)) {
        return kind;
      }
    }
    String known = Stream.of(values()).map(LabelKind::word).collect(Collectors.joining(", "));
    throw new IllegalArgumentException("'" + word + "' is not a label; use one of " + known);
  }

  /** How CSV, Cypher and the API spell it. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  public boolean abusive() {
    return this == COMPROMISED || this == SPAMMER;
  }

  public boolean legitimate() {
    return this == BULK || this == BENIGN;
  }
}

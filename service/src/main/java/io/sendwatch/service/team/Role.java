package io.sendwatch.service.team;

import io.sendwatch.core.Words;

/** What a user may do. Each role includes those before it. */
public enum Role {
  /** Reads lists, accounts and graphs. */
  VIEWER,
  /** Also labels, assigns, ranks, exports and queries. */
  ANALYST,
  /** Also adds mail, manages users and tokens, and reads the audit log. */
  ADMIN;

  /** The role with this {@link #word}. */
  public static Role of(String word) {
    return Words.choose(word, "a role", values());
  }

  /** How the command line and the API spell it. */
  public String word() {
    return Words.of(this);
  }

  public boolean includes(Role other) {
    return compareTo(other) >= 0;
  }
}

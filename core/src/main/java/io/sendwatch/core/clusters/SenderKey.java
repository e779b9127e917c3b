package io.sendwatch.core.clusters;

import io.sendwatch.core.Address;
import io.sendwatch.core.Words;

/** What counts as one sender. */
public enum SenderKey {
  ADDRESS,
  /** For incoming spam, whose senders change their names more often than their domains. */
  DOMAIN;

  /** From text that a user gave. */
  public static SenderKey parse(String word) {
    for (SenderKey key : values()) {
      if (key.word().equalsIgnoreCase(word)) {
        return key;
      }
    }
    throw new IllegalArgumentException("senders go by 'address' or 'domain', not '" + word + "'");
  }

  /** How the command line and Cypher spell it. */
  public String word() {
    return Words.of(this);
  }

  /** The sender that an address belongs to. Bare names have no domain to share. */
  public String of(Address address) {
    return this == ADDRESS || address.domain().isEmpty() ? address.id() : "@" + address.domain();
  }
}

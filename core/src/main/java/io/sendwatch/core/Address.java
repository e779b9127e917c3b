package io.sendwatch.core;

import java.util.Locale;

/** An address in the form accounts are compared in: lower case, without the {@code +tag}. */
public record Address(String id) implements Comparable<Address> {
  /** The longest address that readers accept. SMTP allows 254 characters. */
  public static final int MAX_WRITTEN_LENGTH = 500;

  /** Leaves room to lower-case and qualify one, and still fits Neo4j's 8 kB index entries. */
  private static final int MAX_LENGTH = 2000;

  public Address {
    if (id.isEmpty() || id.length() > MAX_LENGTH) {
      throw new IllegalArgumentException("an address has 1 to " + MAX_LENGTH + " characters");
    }
  }

  /** The account behind an address as a log or a person wrote it. */
  public static Address of(String written) {
    String text = written.strip().toLowerCase(Locale.ROOT);
    int at = text.lastIndexOf('@');
    int localEnd = at < 0 ? text.length() : at;
    // A leading plus is a phone number, and inside quotes a plus is an ordinary character.
    int plus = text.startsWith("\"") ? -1 : text.indexOf('+', 1);
    boolean tagged = plus > 0 && plus < localEnd;
    return new Address(tagged ? text.substring(0, plus) + text.substring(localEnd) : text);
  }

  /** The part after the last {@code @}; empty for a bare name. */
  public String domain() {
    int at = id.lastIndexOf('@');
    return at < 0 ? "" : id.substring(at + 1);
  }

  /** This address, in the given domain if it is a bare name. */
  public Address qualified(String domain) {
    return id.indexOf('@') < 0 ? new Address(id + "@" + domain) : this;
  }

  @Override
  public int compareTo(Address other) {
    return id.compareTo(other.id);
  }

  @Override
  public String toString() {
    return id;
  }
}

package io.sendwatch.core;

/** What the content filter made of a delivery. */
public enum Verdict {
  /** No filter saw it, or its log was not read. */
  NONE(""),
  HAM("ham"),
  SPAM("spam");

  private final String word;

  Verdict(String word) {
    this.word = word;
  }

  /** How CSV, Cypher and the API spell it. */
  public String word() {
    return word;
  }

  /** The verdict that stands after both were reported: spam, if either says so. */
  public Verdict merge(Verdict other) {
    return compareTo(other) >= 0 ? this : other;
  }
}

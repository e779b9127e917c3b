package io.sendwatch.core.lists;

import io.sendwatch.core.Words;

/** The list that an address is on, and with it the messages that the address sent. */
public enum Colour {
  /** Part of the owner's social circle. */
  WHITE,
  /** A spammer, or an address that spam was also sent to. */
  BLACK,
  /** The network does not tell. */
  GREY;

  /** How CSV and Cypher spell it. */
  public String word() {
    return Words.of(this);
  }
}

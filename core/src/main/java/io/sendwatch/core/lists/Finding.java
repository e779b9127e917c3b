package io.sendwatch.core.lists;

import io.sendwatch.core.Words;

/** What a component's shape says, and so which list it goes on. */
public enum Finding {
  CLUSTERED(Colour.WHITE),
  UNCLUSTERED(Colour.BLACK),
  /** Too few addresses for the clustering coefficient to mean much. */
  SMALL(Colour.GREY),
  /** Nearly all around one address, as a single message would leave it. */
  STAR(Colour.GREY),
  /** Between the two thresholds, as when spam happened to name a friend. */
  MIXED(Colour.GREY),
  /** Clustered, but the owner mailed nobody in it, so it may be staged. */
  UNMAILED(Colour.GREY);

  private final Colour colour;

  Finding(Colour colour) {
    this.colour = colour;
  }

  public Colour colour() {
    return colour;
  }

  /** How CSV and Cypher spell it. */
  public String word() {
    return Words.of(this);
  }
}

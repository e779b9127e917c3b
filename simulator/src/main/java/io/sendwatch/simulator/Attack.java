package io.sendwatch.simulator;

import io.sendwatch.core.Address;
import java.time.LocalDate;

/**
 * One account's day of spamming: the truth that a ranking is judged by.
 *
 * @param tagged whether the content filter caught any of it
 */
public record Attack(LocalDate day, Address account, Style style, int deliveries, boolean tagged) {

  public enum Style {
    /** As fast as the server allows, many recipients a message. */
    BURST,
    /** One or two recipients a message, at a slow, even beat. */
    DRIP,
    /** A few recipients a message, at random times. */
    SCATTER
  }
}

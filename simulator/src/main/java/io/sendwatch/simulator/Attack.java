package io.sendwatch.simulator;

import io.sendwatch.core.Address;
import java.time.LocalDate;
import java.util.Locale;

/**
 * One account's day of spamming: the truth that a ranking is judged by.
 *
 * @param deliveries how many it sent as spam; its owner may have sent more
 * @param tagged whether the content filter caught any of it
 */
public record Attack(LocalDate day, Address account, Kind kind, int deliveries, boolean tagged) {
  public enum Kind {
    /** A hijacked account, as fast as the server allows. */
    BURST,
    /** A hijacked account, at an even beat that stays under rate limits, for days. */
    SLOW,
    /** A hijacked account, a few recipients at a time, at random times. */
    IRREGULAR,
    /** Accounts that are opened to spam and then dropped. */
    THROWAWAY,
    /** A hijacked account that phishes its own contacts. */
    CONTACTS,
    /** Accounts that also mail each other, to look social. */
    RING,
    /** Hijacked accounts that a botnet logs in to, from another IP each time. */
    BOTNET;

    /** How CSV and the command line spell it. */
    public String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }
}

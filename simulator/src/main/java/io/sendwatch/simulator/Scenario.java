package io.sendwatch.simulator;

import java.time.LocalDate;

/**
 * What to simulate. The same scenario always gives the same mail.
 *
 * @param users the number of people with a mailbox; bulk senders come on top
 * @param hijacksPerDay how many accounts are taken over each day
 */
public record Scenario(long seed, int users, LocalDate firstDay, int days, int hijacksPerDay) {
  public static final String DOMAIN = "example.com";

  /** The demo's fortnight. Its dates are fixed, so that a second run adds nothing. */
  public static final Scenario DEMO = new Scenario(2026, 600, LocalDate.of(2026, 3, 2), 14, 5);

  public Scenario {
    if (users < 10 || days < 1 || hijacksPerDay < 0 || hijacksPerDay > users) {
      throw new IllegalArgumentException(
          "a scenario needs 10 users, a day, and no more hijacks than users");
    }
  }
}

package io.sendwatch.ranking;

import io.sendwatch.core.Address;
import java.time.LocalDate;
import java.util.function.Predicate;

/** A way to rank a day's senders. The same traffic always gives the same ranking. */
public interface Model {

  /**
   * Ranks a day, reading nothing after it.
   *
   * @param heldOut accounts to score without learning from them, for cross-validation
   * @throws TooFewLabels if the site has too few known spammers or others to learn from
   */
  Ranking rank(LocalDate day, Traffic traffic, Predicate<Address> heldOut);

  default Ranking rank(LocalDate day, Traffic traffic) {
    return rank(day, traffic, account -> false);
  }
}

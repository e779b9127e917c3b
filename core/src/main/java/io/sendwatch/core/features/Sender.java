package io.sendwatch.core.features;

import io.sendwatch.core.graph.MailGraph;
import io.sendwatch.core.graph.Mark;

/**
 * One account in one window: all that the formulas in {@link Feature} may look at.
 *
 * @param days the window's length
 */
record Sender(
    int account,
    int days,
    MailGraph graph,
    Measures measures,
    History history,
    Audience audience,
    Pace pace) {

  double outCount() {
    return measures.outCount(account);
  }

  Habit habit() {
    return history.habit(account);
  }

  /** A value that says nothing unless the store has earlier mail, and is then missing. */
  double givenHistory(double value) {
    return history.days() == 0 ? Double.NaN : value;
  }

  /** An amount per day of the window over an earlier day's, with one added to that. */
  double change(double amount, int earlier) {
    return givenHistory(amount / days / (1 + earlier));
  }

  /** The share of its deliveries with an outcome that bear a mark; missing without outcomes. */
  double failureShare(Mark mark) {
    return graph.count(account, mark) / (double) graph.count(account, Mark.HAS_OUTCOME);
  }

  double placeCount(Place place) {
    return history.placeCount(account, place);
  }

  double newPlaceShare(Place place) {
    return history.newPlaceShare(account, place);
  }
}

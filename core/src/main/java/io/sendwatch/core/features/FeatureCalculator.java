package io.sendwatch.core.features;

import io.sendwatch.core.Address;
import io.sendwatch.core.Window;
import io.sendwatch.core.graph.Cancellation;
import io.sendwatch.core.graph.MailGraph;
import java.time.LocalDate;
import java.util.Optional;
import java.util.function.Function;

/** Computes the features of the senders in one window. What they share is computed once. */
public final class FeatureCalculator {
  /** The days before a window that features look back on: four of each day of the week. */
  public static final int HISTORY_DAYS = 28;

  private final MailGraph graph;
  private final int days;
  private final Cancellation cancellation;
  private final Measures measures;
  private final History history;

  /**
   * Reads the window and its history.
   *
   * @param earlier gives a day's mail, if it had any; each is let go before the next is asked for
   */
  public FeatureCalculator(
      Window window,
      Mail mail,
      Function<LocalDate, Optional<Mail>> earlier,
      Countries countries,
      Cancellation cancellation) {
    this.cancellation = cancellation;
    graph = mail.graph();
    days = window.days();
    measures = new Measures(graph, cancellation);
    history = new History(mail, countries);
    for (int before = 1; before <= HISTORY_DAYS; before++) {
      Optional<Mail> day = earlier.apply(window.first().minusDays(before));
      if (day.isPresent()) {
        history.add(before, day.get(), cancellation);
      }
    }
  }

  /** The account's features; empty unless it mailed somebody other than itself. */
  public Optional<FeatureValues> of(Address address) {
    cancellation.check();
    int account = graph.findSender(address);
    if (account < 0) {
      return Optional.empty();
    }
    Sender sender =
        new Sender(
            account,
            days,
            graph,
            measures,
            history,
            Audience.of(graph, history.acquaintance(), account),
            new Pace(graph, account));
    return Optional.of(FeatureValues.of(feature -> feature.compute(sender)));
  }
}

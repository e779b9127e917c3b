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
  private final Cancellation cancellation;
  private final GraphSenders senders;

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
    History history = new History(mail, countries);
    for (int before = 1; before <= HISTORY_DAYS; before++) {
      Optional<Mail> day = earlier.apply(window.first().minusDays(before));
      if (day.isPresent()) {
        history.add(before, day.get(), cancellation);
      }
    }
    senders = new GraphSenders(graph, window.days(), history, countries, cancellation);
  }

  /** The account's features; empty unless it mailed somebody other than itself. Thread-safe. */
  public Optional<FeatureValues> of(Address address) {
    cancellation.check();
    int account = graph.findSender(address);
    return account < 0 ? Optional.empty() : Optional.of(senders.get(account).features());
  }
}

package io.sendwatch.core.features;

import io.sendwatch.core.Address;
import io.sendwatch.core.Window;
import io.sendwatch.core.graph.Cancellation;
import io.sendwatch.core.graph.MailGraph;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;

/** Computes the features of the senders in one window. What they share is computed once. */
public final class FeatureCalculator {
  /** The days before a window that features look back on: four of each day of the week. */
  public static final int HISTORY_DAYS = 28;

  private final MailGraph graph;
  private final Cancellation cancellation;
  private final GraphSenders view;
  private final List<Address> senders = new ArrayList<>();

  /**
   * Reads the window and its history.
   *
   * @param wanted the senders whose features will be asked for
   * @param earlier gives a day's trace, if it had mail; each is let go before the next is asked for
   */
  public FeatureCalculator(
      Window window,
      Mail mail,
      Predicate<Address> wanted,
      Function<LocalDate, Optional<Trace>> earlier,
      Countries countries,
      Cancellation cancellation) {
    this.cancellation = cancellation;
    graph = mail.graph();
    BitSet chosen = new BitSet();
    for (int account = 0; account < graph.size(); account++) {
      if (graph.out().degree(account) > 0 && wanted.test(graph.address(account))) {
        chosen.set(account);
        senders.add(graph.address(account));
      }
    }
    Collections.sort(senders);
    History history = new History(mail, chosen, countries);
    for (int before = 1; before <= HISTORY_DAYS && !senders.isEmpty(); before++) {
      Optional<Trace> day = earlier.apply(window.first().minusDays(before));
      if (day.isPresent()) {
        history.add(before, day.get(), cancellation);
      }
    }
    view = new GraphSenders(graph, window.days(), history, countries, cancellation);
  }

  /** Those of the wanted accounts that mailed somebody other than themselves, in order. */
  public List<Address> senders() {
    return Collections.unmodifiableList(senders);
  }

  /** How these senders are to be sampled. */
  public Sampling sampling() {
    return Sampling.of(
        senders.stream().mapToDouble(sender -> view.sent(graph.find(sender))).toArray());
  }

  /** The features of one of the {@link #senders}. Thread-safe. */
  public FeatureValues of(Address sender) {
    cancellation.check();
    return view.get(graph.find(sender)).features();
  }
}

package io.sendwatch.core.features;

import io.sendwatch.core.Address;
import io.sendwatch.core.graph.Cancellation;
import io.sendwatch.core.graph.MailGraph;
import java.util.Optional;

/** Computes the features of the senders in one graph. What they share is computed once. */
public final class FeatureCalculator {
  private final MailGraph graph;
  private final Cancellation cancellation;
  private final Measures measures;

  public FeatureCalculator(MailGraph graph, Cancellation cancellation) {
    this.graph = graph;
    this.cancellation = cancellation;
    this.measures = new Measures(graph, cancellation);
  }

  /** The account's features; empty unless it mailed somebody other than itself. */
  public Optional<FeatureValues> of(Address account) {
    cancellation.check();
    int sender = graph.findSender(account);
    return sender < 0
        ? Optional.empty()
        : Optional.of(FeatureValues.of(feature -> feature.compute(measures, sender)));
  }
}

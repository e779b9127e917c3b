package io.sendwatch.procedures;

import io.sendwatch.core.Window;
import io.sendwatch.core.features.Feature;
import io.sendwatch.core.features.FeatureValues;
import io.sendwatch.core.features.Spread;
import io.sendwatch.core.graph.Cancellation;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.neo4j.graphdb.Direction;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.ResourceIterator;
import org.neo4j.graphdb.Transaction;

/** Stores features as Features nodes, within one transaction. */
final class FeatureWriter {
  private final Transaction tx;
  private final StoredMail mail;
  private final WindowFeatures features;
  private final long revision;

  FeatureWriter(Transaction tx, Cancellation cancellation) {
    this.tx = tx;
    mail = new StoredMail(tx);
    features = new WindowFeatures(mail, cancellation);
    // Read first, so that mail which arrives meanwhile leaves the features marked as out of date.
    revision = (long) mail.store().getProperty("revision");
  }

  /** Replaces the window's features, and returns the number of accounts. */
  long write(Window window, boolean hostedOnly) {
    List<WindowFeatures.Sender> computed = features.senders(window, hostedOnly).toList();
    Node day = mail.findDay(window.last());
    tx.acquireWriteLock(day != null ? day : mail.store());
    Map<Node, Node> stored = storedByAccount(window);
    for (WindowFeatures.Sender sender : computed) {
      Node old = stored.remove(sender.node());
      if (old == null) {
        store(sender, window);
      } else {
        update(old, sender.features().toMap());
      }
    }
    for (Node gone : stored.values()) {
      gone.getSingleRelationship(Schema.HAS_FEATURES, Direction.INCOMING).delete();
      gone.delete();
    }
    if (day != null && window.days() == 1) {
      day.setProperty("featuresRevision", revision);
      storeNorms(window.last(), computed);
    }
    return computed.size();
  }

  private Map<Node, Node> storedByAccount(Window window) {
    Map<Node, Node> stored = new HashMap<>();
    try (ResourceIterator<Node> nodes =
        tx.findNodes(Schema.FEATURES, "day", window.last(), "window", (long) window.days())) {
      nodes.forEachRemaining(
          node ->
              stored.put(
                  node.getSingleRelationship(Schema.HAS_FEATURES, Direction.INCOMING)
                      .getStartNode(),
                  node));
    }
    return stored;
  }

  /** Writes only what differs. As a day fills up most values stay, and each write costs memory. */
  private static void update(Node node, Map<String, Object> values) {
    Map<String, Object> before = node.getAllProperties();
    for (Feature feature : Feature.ALL) {
      Object value = values.get(feature.key());
      if (value == null && before.containsKey(feature.key())) {
        node.removeProperty(feature.key());
      } else if (value != null && !value.equals(before.get(feature.key()))) {
        node.setProperty(feature.key(), value);
      }
    }
  }

  private void store(WindowFeatures.Sender sender, Window window) {
    Node node = tx.createNode();
    node.setProperty("day", window.last());
    node.setProperty("window", (long) window.days());
    sender.features().toMap().forEach(node::setProperty);
    // Labelled last, or every property above would be checked against the label's index.
    node.addLabel(Schema.FEATURES);
    sender.node().createRelationshipTo(node, Schema.HAS_FEATURES);
  }

  /** Keeps how each feature is spread among the hosted senders, to set one account against. */
  private void storeNorms(LocalDate day, List<WindowFeatures.Sender> senders) {
    Optional.ofNullable(tx.findNode(Schema.NORMS, "day", day)).ifPresent(Node::delete);
    List<FeatureValues> hosted =
        senders.stream()
            .filter(s -> StoredMail.isHosted(s.node()))
            .map(WindowFeatures.Sender::features)
            .toList();
    Node norms = tx.createNode();
    norms.setProperty("day", day);
    for (Feature feature : Feature.ALL) {
      Spread.of(hosted.stream().mapToDouble(values -> values.get(feature)))
          .ifPresent(
              spread ->
                  norms.setProperty(
                      feature.key(), spread.quantiles().stream().mapToDouble(q -> q).toArray()));
    }
    norms.addLabel(Schema.NORMS);
  }
}

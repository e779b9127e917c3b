package io.sendwatch.procedures;

import io.sendwatch.core.Address;
import io.sendwatch.core.Window;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.neo4j.graphdb.Direction;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.ResourceIterator;
import org.neo4j.graphdb.Transaction;
import org.neo4j.procedure.Context;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Mode;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.Procedure;
import org.neo4j.procedure.TerminationGuard;

/** {@code sendwatch.features.*} */
public final class FeatureProcedures {
  @Context public Transaction tx;
  @Context public TerminationGuard guard;

  public record FeatureRow(
      @Description("The sender's address.") String account,
      @Description("Its features by name; a missing one is absent.")
          Map<String, Object> features) {}

  public record WriteSummary(@Description("The number of Features nodes written.") long accounts) {}

  @Procedure(name = "sendwatch.features.stream", mode = Mode.READ)
  @Description("The features of every sender in a window, ordered by address.")
  public Stream<FeatureRow> stream(
      @Name(value = "day", description = Arguments.DAY) Object day,
      @Name(value = "window", defaultValue = "1", description = Arguments.WINDOW) Long window,
      @Name(value = "senders", defaultValue = "hosted", description = Arguments.SENDERS)
          String senders) {
    return features(Arguments.window(day, window))
        .senders(Arguments.hostedOnly(senders))
        .map(sender -> new FeatureRow(sender.address().id(), sender.features().toMap()));
  }

  @Procedure(name = "sendwatch.features.account", mode = Mode.READ)
  @Description("One account's features; no row if it mailed nobody in the window.")
  public Stream<FeatureRow> account(
      @Name(value = "account", description = Arguments.ACCOUNT) String account,
      @Name(value = "day", description = Arguments.DAY) Object day,
      @Name(value = "window", defaultValue = "1", description = Arguments.WINDOW) Long window) {
    Address address = Arguments.account(account);
    return features(Arguments.window(day, window)).account(address).stream()
        .map(values -> new FeatureRow(address.id(), values.toMap()));
  }

  @Procedure(name = "sendwatch.features.write", mode = Mode.WRITE)
  @Description("Stores a window's features as Features nodes, in place of those stored before.")
  public Stream<WriteSummary> write(
      @Name(value = "day", description = Arguments.DAY) Object day,
      @Name(value = "window", defaultValue = "1", description = Arguments.WINDOW) Long window,
      @Name(value = "senders", defaultValue = "hosted", description = Arguments.SENDERS)
          String senders) {
    Window days = Arguments.window(day, window);
    boolean hostedOnly = Arguments.hostedOnly(senders);
    new StoredMail(tx).lockedStore();
    List<WindowFeatures.Sender> computed = features(days).senders(hostedOnly).toList();
    deleteStored(days);
    computed.forEach(sender -> store(sender, days));
    return Stream.of(new WriteSummary(computed.size()));
  }

  private WindowFeatures features(Window window) {
    return new WindowFeatures(new StoredMail(tx), window, guard::check);
  }

  private void deleteStored(Window window) {
    try (ResourceIterator<Node> stored =
        tx.findNodes(Schema.FEATURES, "day", window.last(), "window", (long) window.days())) {
      stored.forEachRemaining(
          node -> {
            node.getSingleRelationship(Schema.HAS_FEATURES, Direction.INCOMING).delete();
            node.delete();
          });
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
}

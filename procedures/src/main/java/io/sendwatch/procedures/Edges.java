package io.sendwatch.procedures;

import static java.util.Objects.requireNonNull;

import io.sendwatch.core.Address;
import io.sendwatch.core.outbox.GraphProperties;
import io.sendwatch.core.outbox.Tally;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.neo4j.graphdb.Direction;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.ResourceIterable;

/** An account's SENT and SENT_FROM relationships of one day. */
record Edges(Kernel kernel, Correspondents nodes, Address sender, LocalDate day) {
  /** Brings them from one set of counts to another, and returns the nodes that lost theirs. */
  List<Node> change(Sending.Counts before, Sending.Counts after) {
    List<Node> dropped =
        new ArrayList<>(
            change(Schema.SENT, before.byRecipient(), after.byRecipient(), nodes::account));
    dropped.addAll(change(Schema.SENT_FROM, before.byIp(), after.byIp(), nodes::ip));
    return dropped;
  }

  private <K> List<Node> change(
      RelationshipType type, Map<K, Tally> before, Map<K, Tally> after, Function<K, Node> target) {
    Node account = nodes.account(sender);
    Map<Node, Tally> changed = new HashMap<>();
    before.forEach(
        (key, tally) -> {
          Tally now = after.getOrDefault(key, Tally.ZERO);
          if (!now.equals(tally)) {
            changed.put(target.apply(key), now);
          }
        });
    // Only a count that changed makes it worth walking through the account's other days.
    List<Node> dropped = changed.isEmpty() ? List.of() : update(account, type, changed);
    after.forEach(
        (key, tally) -> {
          if (!before.containsKey(key)) {
            kernel.relate(account, type, target.apply(key), GraphProperties.ofTraffic(day, tally));
          }
        });
    return dropped;
  }

  /** The newest relationships come first, so a recent day is found without passing the others. */
  private List<Node> update(Node account, RelationshipType type, Map<Node, Tally> changed) {
    List<Node> dropped = new ArrayList<>();
    try (ResourceIterable<Relationship> edges =
        account.getRelationships(Direction.OUTGOING, type)) {
      for (Relationship edge : edges) {
        if (!changed.containsKey(edge.getEndNode()) || !day.equals(edge.getProperty("day"))) {
          continue;
        }
        Tally tally = requireNonNull(changed.remove(edge.getEndNode()));
        if (tally.count() == 0) {
          dropped.add(edge.getEndNode());
          edge.delete();
        } else {
          edge.removeProperty("unknown");
          edge.removeProperty("blocked");
          GraphProperties.ofTraffic(day, tally).forEach(edge::setProperty);
        }
        if (changed.isEmpty()) {
          break;
        }
      }
    }
    return dropped;
  }
}

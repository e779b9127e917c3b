package io.sendwatch.procedures;

import static java.util.Objects.requireNonNull;

import io.sendwatch.core.outbox.Tally;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.neo4j.graphdb.Direction;
import org.neo4j.graphdb.Entity;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.ResourceIterable;

/** An account's relationships of one type and day. */
record Edges(Node account, RelationshipType type, LocalDate day) {

  /**
   * Sets the counts of deliveries.
   *
   * @param always whether to set the reasons of failure even if nothing failed. Without them a
   *     relationship's properties fill one record instead of two, which saves a third of its cost
   */
  static void setCounts(Entity entity, Tally tally, boolean always) {
    entity.setProperty("count", tally.count());
    entity.setProperty("spam", tally.spam());
    entity.setProperty("failed", tally.failed());
    if (always || tally.failed() > 0) {
      entity.setProperty("unknown", tally.unknown());
      entity.setProperty("blocked", tally.blocked());
    }
  }

  /** Brings them from one set of counts to another, and returns the nodes that lost theirs. */
  <K> List<Node> change(Map<K, Tally> before, Map<K, Tally> after, Function<K, Node> target) {
    Map<Node, Tally> changed = new HashMap<>();
    before.forEach(
        (key, tally) -> {
          Tally now = after.getOrDefault(key, Tally.ZERO);
          if (!now.equals(tally)) {
            changed.put(target.apply(key), now);
          }
        });
    // Only a count that changed makes it worth walking through the account's other days.
    List<Node> dropped = changed.isEmpty() ? List.of() : update(changed);
    after.forEach(
        (key, tally) -> {
          if (!before.containsKey(key)) {
            Relationship edge = account.createRelationshipTo(target.apply(key), type);
            edge.setProperty("day", day);
            setCounts(edge, tally, false);
          }
        });
    return dropped;
  }

  /** The newest relationships come first, so a recent day is found without passing the others. */
  private List<Node> update(Map<Node, Tally> changed) {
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
          setCounts(edge, tally, false);
        }
        if (changed.isEmpty()) {
          break;
        }
      }
    }
    return dropped;
  }
}

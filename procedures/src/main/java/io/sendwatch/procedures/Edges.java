package io.sendwatch.procedures;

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

  static void setCounts(Entity entity, Tally tally) {
    entity.setProperty("count", tally.count());
    entity.setProperty("spam", tally.spam());
    entity.setProperty("failed", tally.failed());
    entity.setProperty("unknown", tally.unknown());
    entity.setProperty("blocked", tally.blocked());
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
            setCounts(edge, tally);
          }
        });
    return dropped;
  }

  private List<Node> update(Map<Node, Tally> changed) {
    List<Node> dropped = new ArrayList<>();
    try (ResourceIterable<Relationship> edges =
        account.getRelationships(Direction.OUTGOING, type)) {
      for (Relationship edge : edges) {
        Tally tally = changed.get(edge.getEndNode());
        if (tally == null || !day.equals(edge.getProperty("day"))) {
          continue;
        }
        if (tally.count() == 0) {
          dropped.add(edge.getEndNode());
          edge.delete();
        } else {
          setCounts(edge, tally);
        }
      }
    }
    return dropped;
  }
}

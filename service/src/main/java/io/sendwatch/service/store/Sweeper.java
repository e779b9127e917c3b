package io.sendwatch.service.store;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;

/**
 * Deletes any number of nodes or relationships in bounded transactions. One reading transaction
 * finds them, so the graph is searched once and not anew for each batch.
 */
final class Sweeper {
  /** Other writers wait for a batch, and this many take well under a second. */
  private static final int BATCH = 20_000;

  private final Cypher cypher;
  private final Map<String, Object> parameters;
  private final Batches batches;

  /** Runs each batch, which returns how much it deleted. */
  interface Batches {
    void run(LongSupplier batch);
  }

  /**
   * Deletes nothing yet.
   *
   * @param parameters those of the conditions
   */
  Sweeper(Cypher cypher, Map<String, Object> parameters, Batches batches) {
    this.cypher = cypher;
    this.parameters = parameters;
    this.batches = batches;
  }

  /** Deletes the relationships of a type that meet a condition on {@code it}. */
  void relationships(String type, String condition) {
    sweep(
        "()-[it:" + type + "]->()",
        type,
        condition,
        "MATCH ()-[it]->() WHERE elementId(it) = id AND type(it) = $kind");
  }

  /** Deletes the nodes with a label that meet a condition, each with its few relationships. */
  void nodes(String label, String condition) {
    sweep(
        "(it:" + label + ")",
        label,
        condition,
        "MATCH (it) WHERE elementId(it) = id AND $kind IN labels(it)");
  }

  /**
   * The condition is checked again once it is this writer's turn. There the kind is a parameter,
   * which leaves the planner no index to prefer to the id.
   */
  private void sweep(String pattern, String kind, String condition, String byId) {
    String delete =
        Cypher.TAKE_TURN
            + "UNWIND $ids AS id %s AND (%s) DETACH DELETE it RETURN count(*)"
                .formatted(byId, condition);
    List<String> batch = new ArrayList<>();
    cypher.stream(
        "MATCH %s WHERE %s RETURN elementId(it)".formatted(pattern, condition),
        parameters,
        row -> {
          batch.add(row.get(0).asString());
          if (batch.size() == BATCH) {
            delete(delete, kind, batch);
          }
        });
    if (!batch.isEmpty()) {
      delete(delete, kind, batch);
    }
  }

  private void delete(String statement, String kind, List<String> batch) {
    Map<String, Object> all = new HashMap<>(parameters);
    all.putAll(Map.of("ids", batch, "kind", kind));
    batches.run(() -> cypher.write(statement, all).get(0).get(0).asLong());
    batch.clear();
  }
}

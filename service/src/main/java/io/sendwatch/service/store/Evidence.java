package io.sendwatch.service.store;

import io.sendwatch.ranking.Models;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.neo4j.driver.Value;

/**
 * How an account looked to the default model on a day. A label keeps its copy, so that it stays
 * whole when that day is ranked again.
 *
 * @param rank null if it was in no ranking
 */
public record Evidence(
    @Nullable Integer rank,
    @Nullable Double score,
    long deliveries,
    long newRecipients,
    List<String> reasons) {

  /** An expression for the evidence on account {@code a} on {@code day}, as a map. */
  static final String OF_ACCOUNT =
      """
      head(COLLECT {
        OPTIONAL MATCH (a)-[p:RANKED]->(:Ranking) WHERE p.day = day AND p.model = '%s'
        OPTIONAL MATCH (d:AccountDay {account: a.id, day: day}) USING INDEX d:AccountDay(account, day)
        OPTIONAL MATCH (a)-[:HAS_FEATURES]->(f) WHERE f.day = day AND f.window = 1
        RETURN {rank: p.rank, score: p.score, reasons: p.reasons, deliveries: d.count,
                newRecipients: coalesce(f.new_recipients, f.out_degree)}
      })"""
          .formatted(Models.DEFAULT);

  /** From that map, or from a Label node. */
  static Evidence of(Value value) {
    return new Evidence(
        value.get("rank").computeOrDefault(Value::asInt, null),
        value.get("score").computeOrDefault(Value::asDouble, null),
        value.get("deliveries").asLong(0),
        value.get("newRecipients").asLong(0),
        value.get("reasons").asList(Value::asString, List.of()));
  }

  boolean isSuspect() {
    return score != null && score >= Standing.SUSPECT;
  }
}

package io.sendwatch.service.store;

import io.sendwatch.core.Address;
import io.sendwatch.ranking.Models;
import io.sendwatch.ranking.Ranking;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.neo4j.driver.Record;
import org.neo4j.driver.Value;

/** One Ranking node for each day and model, and a RANKED relationship from each of its accounts. */
public final class Rankings {
  /** Turns rows of an account {@code a} and its {@code place} into suspects. */
  private static final String AS_SUSPECTS =
      """
      OPTIONAL MATCH (d:AccountDay {account: a.id, day: $day}) USING INDEX d:AccountDay(account, day)
      RETURN place.rank AS rank, a.id AS account, place.score AS score, place.reasons AS reasons,
             coalesce(d.count, 0) AS deliveries, coalesce(a.firstTagged <= $day, false) AS tagged,
             head(COLLECT {
               MATCH (a)-[:LABELLED]->(l:Label) WHERE l.day <= $day AND l.undoneAt IS NULL
               RETURN {kind: l.kind, day: l.day} ORDER BY l.day DESC, l.revision DESC
             }) AS label
      """;

  private final Cypher cypher;

  Rankings(Cypher cypher) {
    this.cypher = cypher;
  }

  /**
   * Replaces a model's ranking of a day in one transaction, so nobody sees half of it.
   *
   * @param revision the store's revision before the ranking's inputs were read
   */
  public void save(Models.Choice model, Ranking ranking, long revision) {
    List<Map<String, Object>> rows = new ArrayList<>();
    for (Ranking.Suspect suspect : ranking.suspects()) {
      rows.add(
          Map.of(
              "account",
              suspect.account().id(),
              "rank",
              rows.size() + 1,
              "score",
              suspect.score(),
              "reasons",
              suspect.reasons()));
    }
    Ranking.Training training = ranking.training();
    Map<String, Object> record =
        Map.of(
            "description", training.description(),
            "parameters", model.settings(),
            "trainedFrom", training.days().first(),
            "spammers", training.spammers(),
            "others", training.others(),
            "labelled", training.labelled(),
            "suspects", rows.size(),
            "revision", revision);
    cypher.write(
        """
        MERGE (r:Ranking {day: $day, model: $model}) SET r += $record, r.at = datetime()
        WITH r CALL (r) { MATCH ()-[old:RANKED]->(r) DELETE old }
        UNWIND $rows AS row
        MATCH (a:Account {id: row.account})
        CREATE (a)-[:RANKED {day: $day, model: $model, rank: row.rank, score: row.score, reasons: row.reasons}]->(r)
        """,
        Map.of("day", ranking.day(), "model", model.name(), "record", record, "rows", rows));
  }

  /**
   * The top of a day's ranking.
   *
   * @param top how many; 0 for all
   */
  public List<Suspect> top(LocalDate day, String model, int top, boolean untaggedOnly) {
    return cypher.read(
        """
        MATCH (a:Account)-[place:RANKED {day: $day, model: $model}]->() USING INDEX place:RANKED(day, model, rank)
        WHERE place.rank > 0 AND NOT ($untaggedOnly AND coalesce(a.firstTagged <= $day, false))
        WITH a, place, place.rank AS rank ORDER BY rank LIMIT $top
        """
            + AS_SUSPECTS
            + "ORDER BY rank",
        Map.of(
            "day",
            day,
            "model",
            model,
            "top",
            top == 0 ? Integer.MAX_VALUE : top,
            "untaggedOnly",
            untaggedOnly),
        Rankings::suspect);
  }

  /** Empty unless the account is in that day's ranking. */
  public Optional<Suspect> of(Address account, LocalDate day, String model) {
    return cypher
        .read(
            "MATCH (a:Account {id: $account})-[place:RANKED {day: $day, model: $model}]->() USING INDEX a:Account(id)\n"
                + AS_SUSPECTS,
            Map.of("account", account.id(), "day", day, "model", model),
            Rankings::suspect)
        .stream()
        .findFirst();
  }

  private static Suspect suspect(Record row) {
    Value label = row.get("label");
    return new Suspect(
        row.get("rank").asInt(),
        row.get("account").asString(),
        row.get("score").asDouble(),
        row.get("tagged").asBoolean(),
        label.isNull() ? null : label.get("kind").asString(),
        label.isNull() ? null : label.get("day").asLocalDate(),
        row.get("reasons").asList(Value::asString),
        row.get("deliveries").asLong());
  }
}

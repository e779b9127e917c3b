package io.sendwatch.service.store;

import io.sendwatch.ranking.Models;
import io.sendwatch.ranking.Ranking;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** One Ranking node for each day and model, and a RANKED relationship from each of its accounts. */
public final class Rankings {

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
}

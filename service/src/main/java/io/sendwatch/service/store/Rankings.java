package io.sendwatch.service.store;

import io.sendwatch.core.Address;
import io.sendwatch.ranking.Ranking;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.neo4j.driver.Record;
import org.neo4j.driver.Value;

/** Scores and reasons on the AccountDay nodes, and the model that made them on the Day. */
public final class Rankings {
  /** Turns rows of {@code d}, an AccountDay, into suspects. */
  private static final String AS_SUSPECTS =
      """
      MATCH (a:Account)-[:ACTIVE_ON]->(d)
      RETURN d.rank AS rank, a.id AS account, d.score AS score, d.reasons AS reasons,
             d.count AS deliveries, coalesce(a.firstTagged <= d.day, false) AS tagged,
             head(COLLECT {
               MATCH (a)-[:LABELLED]->(l:Label) WHERE l.day <= d.day
               RETURN {kind: l.kind, day: l.day} ORDER BY l.day DESC, l.revision DESC
             }) AS label
      """;

  private final Cypher cypher;

  Rankings(Cypher cypher) {
    this.cypher = cypher;
  }

  /**
   * Replaces a day's ranking in one transaction, so nobody sees half of it.
   *
   * @param revision the store's revision before the ranking's inputs were read
   */
  public void save(Ranking ranking, long revision) {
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
    cypher.write(
        """
        MATCH (day:Day {date: $day})
        SET day.model = $model, day.modelDescription = $description, day.suspects = size($rows),
            day.rankedRevision = $revision, day.rankedAt = datetime()
        WITH day UNWIND $rows AS row
        MATCH (d:AccountDay {account: row.account, day: $day}) USING INDEX d:AccountDay(account, day)
        SET d.rank = row.rank, d.score = row.score, d.reasons = row.reasons
        """,
        Map.of(
            "day",
            ranking.day(),
            "model",
            ranking.model(),
            "description",
            ranking.description(),
            "revision",
            revision,
            "rows",
            rows));
  }

  /**
   * The top of a day's ranking.
   *
   * @param top how many; 0 for all
   */
  public List<Suspect> top(LocalDate day, int top, boolean untaggedOnly) {
    return cypher.read(
        """
        MATCH (d:AccountDay {day: $day}) WHERE d.rank IS NOT NULL
          AND NOT ($untaggedOnly AND EXISTS { (a)-[:ACTIVE_ON]->(d) WHERE a.firstTagged <= $day })
        WITH d ORDER BY d.rank LIMIT $top
        """
            + AS_SUSPECTS
            + "ORDER BY rank",
        Map.of("day", day, "top", top == 0 ? Integer.MAX_VALUE : top, "untaggedOnly", untaggedOnly),
        Rankings::suspect);
  }

  /** Empty unless the account is in that day's ranking. */
  public Optional<Suspect> of(Address account, LocalDate day) {
    return cypher
        .read(
            "MATCH (d:AccountDay {account: $account, day: $day}) WHERE d.rank IS NOT NULL\n"
                + AS_SUSPECTS,
            Map.of("account", account.id(), "day", day),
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

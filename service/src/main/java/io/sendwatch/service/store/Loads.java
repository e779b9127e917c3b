package io.sendwatch.service.store;

import io.sendwatch.core.Address;
import io.sendwatch.core.Parallel;
import io.sendwatch.core.SendwatchException;
import io.sendwatch.core.features.Feature;
import io.sendwatch.core.features.FeatureValues;
import io.sendwatch.core.features.Spread;
import io.sendwatch.ranking.Handover;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * What a cluster computed. A store that holds this has only a part of the mail, so it must never
 * compute features or rankings of its own.
 */
public final class Loads {
  private static final int ROWS_PER_TRANSACTION = 5000;

  private final Cypher cypher;

  Loads(Cypher cypher) {
    this.cypher = cypher;
  }

  public boolean any() {
    return cypher
        .read("MATCH (s:Store) RETURN s.loaded", Map.of(), row -> row.get(0).asBoolean(false))
        .get(0);
  }

  /** Fails if anything was loaded, for work that needs all of the mail. */
  public void requireNone() {
    if (any()) {
      throw new SendwatchException(
          "This store holds only the mail around suspects that were ranked on Spark, so it cannot"
              + " ingest, rank or compute features. Run the Spark job again and load its result, or"
              + " choose another store with --data.");
    }
  }

  /** Marks the store, before anything is put into it. */
  public void begin() {
    cypher.write("MATCH (s:Store) SET s.loaded = true", Map.of());
  }

  /** Makes hosted accounts of those that were scored, since most come without any mail. */
  public void addAccounts(List<Address> accounts) {
    write(
        """
        UNWIND $rows AS row
        MERGE (a:Account {id: row[0]}) ON CREATE SET a.domain = row[1], a.hosted = true
        WITH a WHERE NOT a.hosted
        WITH collect(a) AS seenAsOutsiders WHERE seenAsOutsiders <> []
        CALL sendwatch.accounts.host(seenAsOutsiders)
        """,
        accounts,
        account -> List.of(account.id(), account.domain()));
  }

  public void addTags(List<Handover.Tag> tags) {
    write(
        """
        UNWIND $rows AS row
        MATCH (a:Account {id: row[0]}) WHERE a.firstTagged IS NULL OR row[1] < a.firstTagged
        SET a.firstTagged = row[1]
        """,
        tags,
        tag -> List.of(tag.account().id(), tag.day()));
  }

  public void replaceFeatures(List<Handover.Features> features) {
    write(
        """
        UNWIND $rows AS row
        MATCH (a:Account {id: row[0]})
        MERGE (a)-[:HAS_FEATURES]->(f:Features {day: row[1], window: 1})
        SET f = row[2], f.day = row[1], f.window = 1
        """,
        features,
        row -> List.of(row.account().id(), row.day(), FeatureValues.fromMap(row.values()).toMap()));
  }

  public void replaceNorms(LocalDate day, Map<Feature, Spread> norms) {
    Map<String, Object> properties = new HashMap<>(Map.of("day", day));
    norms.forEach((feature, spread) -> properties.put(feature.key(), spread.quantiles()));
    cypher.write("MERGE (n:Norms {day: $norms.day}) SET n = $norms", Map.of("norms", properties));
  }

  private <T> void write(String statement, List<T> all, Function<T, List<Object>> row) {
    for (Parallel.Slice slice : Parallel.slices(all.size(), ROWS_PER_TRANSACTION)) {
      cypher.write(statement, Map.of("rows", slice.of(all).stream().map(row).toList()));
    }
  }
}

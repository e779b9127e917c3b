package io.sendwatch.bench.scale;

import io.sendwatch.bench.scale.Edges.Counts;
import io.sendwatch.simulator.Scenario;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.neo4j.driver.Session;

/**
 * Writes a day's graph as Neo4j's users are advised to: rows that are added up beforehand, sent in
 * batches to UNWIND and MERGE. Senders come in the index's order, and zeros are left out.
 */
record MergeBaseline(Session bolt, LocalDate day) {
  static final int BATCH_ROWS = 10_000;

  private static final String SENT = merging(account("b", 1), "SENT");
  private static final String SENT_FROM = merging("MERGE (b:IP {address: row[1]})", "SENT_FROM");

  /** Whether a MERGE finds its account or IP through a unique constraint. */
  boolean hasConstraints() {
    return bolt.run(
            "SHOW CONSTRAINTS YIELD type, labelsOrTypes, properties WHERE type = 'UNIQUENESS'"
                + " RETURN labelsOrTypes + properties")
        .list(row -> row.get(0).asList())
        .containsAll(List.of(List.of("Account", "id"), List.of("IP", "address")));
  }

  void write(Edges edges) {
    write(SENT, edges.sent());
    write(SENT_FROM, edges.sentFrom());
  }

  private void write(String query, Map<String, Map<String, Counts>> edges) {
    List<List<?>> batch = new ArrayList<>();
    new TreeMap<>(edges)
        .forEach(
            (from, targets) ->
                targets.forEach(
                    (to, counts) -> {
                      batch.add(row(from, to, counts));
                      if (batch.size() == BATCH_ROWS) {
                        flush(query, batch);
                      }
                    }));
    flush(query, batch);
  }

  private void flush(String query, List<List<?>> batch) {
    bolt.run(query, Map.of("rows", batch, "day", day, "domain", Scenario.DOMAIN)).consume();
    batch.clear();
  }

  private static List<?> row(String from, String to, Counts counts) {
    return Arrays.<@Nullable Object>asList(
        from,
        to,
        counts.count(),
        unlessZero(counts.spam()),
        unlessZero(counts.failed()),
        unlessZero(counts.unknown()),
        unlessZero(counts.blocked()));
  }

  private static @Nullable Integer unlessZero(int count) {
    return count == 0 ? null : count;
  }

  private static String merging(String target, String type) {
    return String.join(
        "\n",
        "UNWIND $rows AS row",
        account("a", 0),
        target,
        "MERGE (a)-[r:" + type + " {day: $day}]->(b)",
        "SET r.count = row[2], r.spam = row[3], r.failed = row[4], r.unknown = row[5],",
        "  r.blocked = row[6]");
  }

  private static String account(String variable, int column) {
    return """
        MERGE (%1$s:Account {id: row[%2$d]})
        ON CREATE SET %1$s.domain = split(row[%2$d], '@')[1],
          %1$s.hosted = row[%2$d] ENDS WITH '@' + $domain
        """
        .formatted(variable, column);
  }
}

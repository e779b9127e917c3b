package io.sendwatch.bench.scale;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sendwatch.core.features.Feature;
import java.io.IOException;
import java.time.Duration;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import org.apache.commons.io.IOUtils;
import org.neo4j.driver.Session;
import org.neo4j.driver.TransactionConfig;
import org.neo4j.driver.exceptions.Neo4jException;

/**
 * A day's features of hosted senders, as they come over Bolt from the procedure or plain Cypher.
 */
final class FeatureTable {
  /**
   * Beside this class. They take the store to have a day before, every delivery an IP, and nobody
   * to mail themselves, as is so in the simulator's mail.
   */
  private static final List<String> QUERIES = List.of("own", "senders", "clustering");

  private static final int HISTORY_DAYS = 28;

  /** Leaves room for sums in another order, and for values that were once floats. */
  private static final double TOLERANCE = 1e-6;

  private final Map<String, Integer> columns = new HashMap<>();
  private final Map<String, double[]> rows = new HashMap<>();
  private final Map<String, Double> querySeconds = new TreeMap<>();

  static FeatureTable byProcedure(Session bolt, LocalDate day) {
    FeatureTable table = new FeatureTable();
    table.read(bolt, "CALL sendwatch.features.stream($day)", day, TransactionConfig.empty());
    return table;
  }

  /** Stops at the limit, and is then not {@link #finished}. */
  static FeatureTable byCypher(Session bolt, LocalDate day, Duration limit) throws IOException {
    FeatureTable table = new FeatureTable();
    Stopwatch watch = new Stopwatch();
    try {
      for (String name : QUERIES) {
        String query = IOUtils.toString(FeatureTable.class.getResource(name + ".cypher"), UTF_8);
        // To Neo4j, a limit of zero is none.
        long left = Math.max(1, limit.toMillis() - (long) (watch.seconds() * 1e3));
        TransactionConfig bounded =
            TransactionConfig.builder().withTimeout(Duration.ofMillis(left)).build();
        table.querySeconds.put(name, Stopwatch.time(() -> table.read(bolt, query, day, bounded)));
      }
    } catch (Neo4jException e) {
      if (!e.code().contains("TransactionTimedOut")) {
        throw e;
      }
    }
    return table;
  }

  boolean finished() {
    return querySeconds.size() == QUERIES.size();
  }

  /** Of those of the plain queries that ended. */
  Map<String, Double> querySeconds() {
    return querySeconds;
  }

  Set<String> features() {
    return columns.keySet();
  }

  int accounts() {
    return rows.size();
  }

  /**
   * For each of this table's features that the other has differently, the number of such accounts.
   * If this one was stopped, only the values that it has count.
   */
  SortedMap<String, Integer> differences(FeatureTable other) {
    Set<String> accounts = new TreeSet<>(rows.keySet());
    accounts.addAll(other.rows.keySet());
    SortedMap<String, Integer> differences = new TreeMap<>();
    for (String account : accounts) {
      for (String feature : features()) {
        double mine = value(account, feature);
        double theirs = other.value(account, feature);
        boolean same =
            Double.isNaN(mine)
                ? Double.isNaN(theirs) || !finished()
                : Math.abs(mine - theirs) <= TOLERANCE * Math.max(1, Math.abs(mine));
        if (!same) {
          differences.merge(feature, 1, Integer::sum);
        }
      }
    }
    return differences;
  }

  private double value(String account, String feature) {
    double[] row = rows.get(account);
    Integer column = columns.get(feature);
    return row == null || column == null ? Double.NaN : row[column];
  }

  private void read(Session bolt, String query, LocalDate day, TransactionConfig config) {
    bolt.run(query, Map.of("day", day, "from", day.minusDays(HISTORY_DAYS)), config)
        .forEachRemaining(
            found -> {
              double[] row = rows.computeIfAbsent(found.get("account").asString(), a -> emptyRow());
              found
                  .get("features")
                  .asMap(value -> value.isNull() ? Double.NaN : value.asNumber().doubleValue())
                  .forEach((name, value) -> row[column(name)] = value);
            });
  }

  private int column(String feature) {
    return columns.computeIfAbsent(feature, unused -> columns.size());
  }

  private static double[] emptyRow() {
    double[] row = new double[Feature.values().length];
    Arrays.fill(row, Double.NaN);
    return row;
  }
}

package io.sendwatch.service.store;

import io.sendwatch.core.Address;
import io.sendwatch.core.Window;
import io.sendwatch.core.features.FeatureValues;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;

/** Calls the feature procedures, and reads what they stored. */
public final class Features {
  private final Cypher cypher;

  Features(Cypher cypher) {
    this.cypher = cypher;
  }

  /** The window's senders, computed now. */
  public SortedMap<Address, FeatureValues> of(Window window, boolean hostedOnly) {
    return byAccount(
        "CALL sendwatch.features.stream($day, $window, $senders)",
        Map.of(
            "day",
            window.last(),
            "window",
            window.days(),
            "senders",
            hostedOnly ? "hosted" : "all"));
  }

  /** The day's hosted senders, as last stored. */
  SortedMap<Address, FeatureValues> stored(LocalDate day) {
    return byAccount(
        """
        MATCH (a:Account {hosted: true})-[:HAS_FEATURES]->(f:Features {day: $day, window: 1})
        USING INDEX f:Features(day, window)
        RETURN a.id AS account, properties(f) AS features
        """,
        Map.of("day", day));
  }

  /** Stores the features of these days' hosted senders, in one transaction. */
  void write(List<LocalDate> days) {
    cypher.write("CALL sendwatch.features.writeDays($days)", Map.of("days", days));
  }

  private SortedMap<Address, FeatureValues> byAccount(
      String statement, Map<String, Object> parameters) {
    return cypher.readMap(
        statement, parameters, row -> FeatureValues.fromMap(row.get("features").asMap()));
  }
}

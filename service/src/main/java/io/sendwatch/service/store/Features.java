package io.sendwatch.service.store;

import io.sendwatch.core.Address;
import io.sendwatch.core.Window;
import io.sendwatch.core.bytes.Unpacker;
import io.sendwatch.core.features.FeatureValues;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** Calls the feature procedures, and reads what they stored. */
public final class Features {
  private final Cypher cypher;

  Features(Cypher cypher) {
    this.cypher = cypher;
  }

  /** An account's features, and how many senders it stands for in training. */
  record Stored(Address account, double weight, FeatureValues features) {}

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
    SortedMap<Address, FeatureValues> features = new TreeMap<>();
    readPacked(day, false).forEach(row -> features.put(row.account(), row.features()));
    return features;
  }

  /** Those of them that are in the training sample, in order of address. */
  List<Stored> sample(LocalDate day) {
    return readPacked(day, true).stream().sorted(Comparator.comparing(Stored::account)).toList();
  }

  /** Those of them that have a label, for whichever day. */
  SortedMap<Address, FeatureValues> labelled(LocalDate day) {
    return byAccount(
        """
        MATCH (:Label)<-[:LABELLED]-(a) WHERE a.hosted WITH DISTINCT a
        MATCH (a)-[:HAS_FEATURES]->(f) WHERE f.day = $day AND f.window = 1
        RETURN a.id AS account, properties(f) AS features
        """,
        Map.of("day", day));
  }

  /** Stores the features of these days' hosted senders. */
  void write(List<LocalDate> days) {
    cypher.write("CALL sendwatch.features.writeDays($days)", Map.of("days", days));
  }

  private SortedMap<Address, FeatureValues> byAccount(
      String statement, Map<String, Object> parameters) {
    return cypher.readMap(
        statement, parameters, row -> FeatureValues.fromMap(row.get("features").asMap()));
  }

  private List<Stored> readPacked(LocalDate day, boolean sampleOnly) {
    return cypher
        .read(
            "CALL sendwatch.features.packed($day, $sampleOnly)",
            Map.of("day", day, "sampleOnly", sampleOnly),
            page -> unpack(page.get(0).asByteArray()))
        .stream()
        .flatMap(List::stream)
        .toList();
  }

  private static List<Stored> unpack(byte[] page) {
    List<Stored> rows = new ArrayList<>();
    for (Unpacker in = new Unpacker(page); in.hasMore(); ) {
      rows.add(
          new Stored(
              new Address(in.text()),
              Double.longBitsToDouble(in.fixed()),
              FeatureValues.unpack(in)));
    }
    return rows;
  }
}

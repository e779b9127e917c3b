package io.sendwatch.service.store;

import io.sendwatch.core.Address;
import io.sendwatch.core.Window;
import io.sendwatch.core.features.Feature;
import io.sendwatch.core.features.FeatureCalculator;
import io.sendwatch.core.features.FeatureValues;
import io.sendwatch.core.features.Spread;
import io.sendwatch.ranking.Models;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.neo4j.driver.Value;

/** One account set against the day's other senders, against its own past, and by every model. */
public final class Profiles {
  private final Cypher cypher;

  Profiles(Cypher cypher) {
    this.cypher = cypher;
  }

  /**
   * One feature of an account on a day. What is missing is null.
   *
   * @param typical the median of the day's hosted senders
   * @param higherThan a share of those senders that it is known to be above
   * @param lowerThan the same, below
   * @param usual the median of its own earlier days
   * @param past its value on each of the days before, oldest first, and then on this one
   */
  public record Compared(
      String key,
      String title,
      String description,
      Feature.Unit unit,
      @Nullable Double value,
      @Nullable Double typical,
      double higherThan,
      double lowerThan,
      @Nullable Double usual,
      List<@Nullable Double> past) {}

  /** An account's place by one model, in a list of so many. */
  public record Place(String model, int rank, long of, double score) {}

  /** What an account sent on a day, and the default model's score if the day is ranked. */
  public record Daily(LocalDate day, long count, long spam, long failed, @Nullable Double score) {}

  /** From the features that ranking stored; empty if it has none for that day. */
  public List<Compared> features(Address account, LocalDate day) {
    Window window = new Window(day, FeatureCalculator.HISTORY_DAYS + 1);
    Map<LocalDate, FeatureValues> days = new HashMap<>();
    cypher
        .read(
            "MATCH (:Account {id: $id})-[:HAS_FEATURES]->(f) WHERE f.window = 1 AND $first <= f.day <= $last RETURN f",
            Map.of("id", account.id(), "first", window.first(), "last", day),
            row -> row.get(0))
        .forEach(
            node -> days.put(node.get("day").asLocalDate(), FeatureValues.fromMap(node.asMap())));
    if (!days.containsKey(day)) {
      return List.of();
    }
    Value norms =
        cypher
            .read(
                "OPTIONAL MATCH (n:Norms {day: $day}) RETURN n",
                Map.of("day", day),
                row -> row.get(0))
            .get(0);
    return Feature.ALL.stream()
        .map(
            feature ->
                compare(
                    feature,
                    window.dates().stream()
                        .mapToDouble(
                            d -> days.containsKey(d) ? days.get(d).get(feature) : Double.NaN)
                        .toArray(),
                    norms.isNull() || norms.get(feature.key()).isNull()
                        ? null
                        : new Spread(norms.get(feature.key()).asList(Value::asDouble))))
        .toList();
  }

  public List<Place> places(Address account, LocalDate day) {
    return cypher
        .read(
            "MATCH (a:Account {id: $id})-[p:RANKED]->(r:Ranking) WHERE p.day = $day RETURN p.model, p.rank, r.suspects, p.score",
            Map.of("id", account.id(), "day", day),
            row ->
                new Place(
                    row.get(0).asString(),
                    row.get(1).asInt(),
                    row.get(2).asLong(),
                    row.get(3).asDouble()))
        .stream()
        .sorted(Comparator.comparingInt(place -> Models.names().indexOf(place.model())))
        .toList();
  }

  /** Every day of the window, oldest first. */
  public List<Daily> days(Address account, Window window) {
    return cypher.read(
        """
        MATCH (a:Account {id: $id})
        WITH COLLECT { MATCH (a)-[p:RANKED]->(:Ranking) WHERE p.model = $model AND p.day IN $days RETURN p } AS places,
             COLLECT {
               MATCH (a WHERE a.hosted)-[:ACTIVE_ON]->(d) WHERE d.day IN $days RETURN d {.day, .count, .spam, .failed} AS d
               UNION ALL MATCH (a WHERE NOT a.hosted)-[s:SENT]->() WHERE s.day IN $days
               WITH s.day AS day, sum(s.count) AS count, sum(s.spam) AS spam, sum(s.failed) AS failed
               RETURN {day: day, count: count, spam: spam, failed: failed} AS d
             } AS sent
        UNWIND $days AS day
        WITH day, places, head([d IN sent WHERE d.day = day]) AS d
        RETURN day, d.count, d.spam, d.failed, head([p IN places WHERE p.day = day | p.score]) ORDER BY day
        """,
        Map.of("id", account.id(), "days", window.dates(), "model", Models.DEFAULT),
        row ->
            new Daily(
                row.get(0).asLocalDate(),
                row.get(1).asLong(0),
                row.get(2).asLong(0),
                row.get(3).asLong(0),
                row.get(4).computeOrDefault(Value::asDouble, null)));
  }

  private static Compared compare(Feature feature, double[] days, @Nullable Spread others) {
    double value = days[days.length - 1];
    return new Compared(
        feature.key(),
        feature.title(),
        feature.description(),
        feature.unit(),
        known(value),
        others == null ? null : others.median(),
        others == null ? 0 : others.shareBelow(value),
        others == null ? 0 : others.shareAbove(value),
        Spread.of(Arrays.stream(days, 0, days.length - 1)).map(Spread::median).orElse(null),
        DoubleStream.of(days).<@Nullable Double>mapToObj(Profiles::known).toList());
  }

  private static @Nullable Double known(double value) {
    return Double.isNaN(value) ? null : value;
  }
}

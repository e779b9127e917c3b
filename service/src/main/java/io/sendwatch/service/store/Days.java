package io.sendwatch.service.store;

import io.sendwatch.core.SendwatchException;
import io.sendwatch.core.Window;
import io.sendwatch.ranking.Profile;
import io.sendwatch.ranking.Ranker;
import java.time.LocalDate;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.neo4j.driver.Value;

/** The days that have mail, and whether their rankings are current. */
public final class Days {
  /** A ranking learns from its training days, and each of those has a week of features. */
  private static final int DAYS_THAT_MATTER = Ranker.TRAINING_DAYS + Profile.WEEK - 1;

  private final Cypher cypher;

  Days(Cypher cypher) {
    this.cypher = cypher;
  }

  /** Oldest first. */
  public NavigableMap<LocalDate, Day> all() {
    NavigableMap<LocalDate, Value> nodes = new TreeMap<>();
    cypher
        .read("MATCH (d:Day) RETURN d", Map.of(), row -> row.get(0))
        .forEach(d -> nodes.put(d.get("date").asLocalDate(), d));
    NavigableMap<LocalDate, Day> days = new TreeMap<>();
    nodes.forEach(
        (date, node) -> {
          long ranked = node.get("rankedRevision").asLong(-1);
          boolean stale =
              nodes
                  .subMap(new Window(date, DAYS_THAT_MATTER).first(), true, date, true)
                  .values()
                  .stream()
                  .anyMatch(earlier -> earlier.get("revision").asLong() > ranked);
          days.put(
              date,
              new Day(
                  date,
                  node.get("messages").asLong(),
                  node.get("deliveries").asLong(),
                  node.get("model").asString(null),
                  node.get("modelDescription").asString(null),
                  node.get("suspects").asLong(0),
                  stale));
        });
    return days;
  }

  public boolean hasMail() {
    return cypher.read("RETURN EXISTS { (:Day) }", Map.of(), row -> row.get(0).asBoolean()).get(0);
  }

  /** Fails, naming the days there are, unless a day of the window has mail. */
  public void requireMail(Window window) {
    NavigableMap<LocalDate, Day> days = requireAny();
    if (days.subMap(window.first(), true, window.last(), true).isEmpty()) {
      LocalDate before = days.floorKey(window.last());
      throw new SendwatchException(
          "There is no mail "
              + (window.days() == 1 ? "on " : "from " + window.first() + " to ")
              + window.last()
              + ". The store has "
              + days.firstKey()
              + " to "
              + days.lastKey()
              + "; try --day "
              + (before != null ? before : days.firstKey())
              + ".");
    }
  }

  /** Like {@link #all}, but fails if there are none. */
  public NavigableMap<LocalDate, Day> requireAny() {
    NavigableMap<LocalDate, Day> days = all();
    if (days.isEmpty()) {
      throw new SendwatchException(
          "The store has no mail yet. Add some with: sendwatch ingest --domain DOMAIN FILE");
    }
    return days;
  }

  /** The number of the latest change. Read it before reading what a ranking is made from. */
  public long revision() {
    return cypher
        .read("MATCH (s:Store) RETURN s.revision", Map.of(), row -> row.get(0).asLong())
        .get(0);
  }
}

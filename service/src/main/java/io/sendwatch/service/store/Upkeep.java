package io.sendwatch.service.store;

import io.sendwatch.ingest.IngestSummary;
import io.sendwatch.ingest.input.ReadReport;
import io.sendwatch.ranking.Models;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.neo4j.driver.Value;

/** What ingests, rankings and backups have done, in whichever process they ran. */
public final class Upkeep {
  private final Cypher cypher;

  Upkeep(Cypher cypher) {
    this.cypher = cypher;
  }

  /**
   * The state of things. A time is null until that has happened once, and lines are counted since
   * the store began.
   */
  public record Latest(
      @Nullable Instant ingest,
      @Nullable Instant mail,
      @Nullable Instant ranking,
      @Nullable Instant backup,
      long lines,
      long skippedLines,
      long unreadableLines) {
    public static final Latest NOTHING = new Latest(null, null, null, null, 0, 0, 0);
  }

  public void noteIngest(IngestSummary summary) {
    ReadReport report = summary.report();
    cypher.write(
        Cypher.TAKE_TURN
            + """
            SET store.lastIngest = datetime(),
                store.newestMail = CASE WHEN $mail > coalesce(store.newestMail, datetime({epochSeconds: 0})) THEN $mail ELSE store.newestMail END,
                store.lines = coalesce(store.lines, 0) + $lines,
                store.skippedLines = coalesce(store.skippedLines, 0) + $skipped,
                store.unreadableLines = coalesce(store.unreadableLines, 0) + $unreadable
            """,
        Map.of(
            "mail",
            summary.newestMail().atZone(ZoneOffset.UTC),
            "lines",
            report.lines(),
            "skipped",
            report.skipped(),
            "unreadable",
            report.unreadable()));
  }

  public void noteBackup() {
    cypher.write("MATCH (s:Store) SET s.lastBackup = datetime()", Map.of());
  }

  /** Not retried, so it also tells at once whether the database is there. */
  public Latest latest() {
    List<Latest> found = new ArrayList<>();
    cypher.stream(
        "MATCH (s:Store) OPTIONAL MATCH (r:Ranking {model: $model}) RETURN s, max(r.at)",
        Map.of("model", Models.DEFAULT),
        row -> {
          Value store = row.get(0);
          found.add(
              new Latest(
                  time(store.get("lastIngest")),
                  time(store.get("newestMail")),
                  time(row.get(1)),
                  time(store.get("lastBackup")),
                  store.get("lines").asLong(0),
                  store.get("skippedLines").asLong(0),
                  store.get("unreadableLines").asLong(0)));
        });
    return found.get(0);
  }

  private static @Nullable Instant time(Value value) {
    return value.isNull() ? null : value.asZonedDateTime().toInstant();
  }
}

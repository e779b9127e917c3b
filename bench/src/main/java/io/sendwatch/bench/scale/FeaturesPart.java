package io.sendwatch.bench.scale;

import io.sendwatch.bench.scale.Results.Baseline;
import io.sendwatch.bench.scale.Results.Target;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.neo4j.driver.Session;

/** The newest day's features by the procedure, against plain Cypher for those it can express. */
record FeaturesPart(Workshop workshop, Day day, Duration limit) implements Part {

  private interface Method {
    FeatureTable compute(Session bolt) throws IOException;
  }

  private record Computed(FeatureTable table, Usage usage) {}

  @Override
  public void measure(Results results) throws IOException, InterruptedException {
    Path data = workshop.scratch("features");
    Folders.copy(workshop.storeUntil(day), data);
    try (Server server = new Server(workshop.launcher(), data)) {
      // As each night's rank leaves them. Their history is otherwise read from their mail.
      List<LocalDate> earlier = new Day(day.fraction(), 1).date().datesUntil(day.date()).toList();
      server
          .bolt()
          .run("CALL sendwatch.features.writeDays($days)", Map.of("days", earlier))
          .consume();
    }
    Computed ours = compute(data, bolt -> FeatureTable.byProcedure(bolt, day.date()));
    Computed theirs = compute(data, bolt -> FeatureTable.byCypher(bolt, day.date(), limit));
    Folders.vacate(data);
    FeatureTable cypher = theirs.table();
    results.add(
        "features of " + day.size() + ", " + day.number() + " stored",
        ours.usage(),
        new Baseline("plain Cypher", theirs.usage(), !cypher.finished()),
        Target.timesAsFast(10));
    results.addStages("plain Cypher", cypher.querySeconds());
    results.note(
        "Each side has a new server with the graph in its page cache, and is timed until the last"
            + " row has come over Bolt. The procedure gave %d features of %,d senders.",
        ours.table().features().size(), ours.table().accounts());
    if (cypher.accounts() == 0 && !cypher.finished()) {
      results.note("Plain Cypher gave no row in its time, so no values were compared.");
      return;
    }
    Map<String, Integer> differences = cypher.differences(ours.table());
    results.check(
        differences.isEmpty() && cypher.accounts() > 0,
        "plain Cypher gave %d features of %,d senders, %s.",
        cypher.features().size(),
        cypher.accounts(),
        differences.isEmpty() ? "with the same values" : "and these differ: " + differences);
  }

  private Computed compute(Path data, Method method) throws IOException, InterruptedException {
    try (Server server = new Server(workshop.launcher(), data)) {
      server.bolt().run("MATCH (a:Account) RETURN count(a.domain)").consume();
      server.bolt().run("MATCH ()-[r]->() RETURN count(r.day)").consume();
      Stopwatch watch = new Stopwatch();
      FeatureTable table = method.compute(server.bolt());
      double seconds = watch.seconds();
      return new Computed(table, server.stop().during(seconds));
    }
  }
}

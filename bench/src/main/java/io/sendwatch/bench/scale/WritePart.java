package io.sendwatch.bench.scale;

import io.sendwatch.bench.scale.MeteredProcess.Ended;
import io.sendwatch.bench.scale.Results.Baseline;
import io.sendwatch.bench.scale.Results.Target;
import io.sendwatch.core.SendwatchException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/**
 * Adding a day with {@code ingest}, against the {@link MergeBaseline} on a copy of the same store.
 *
 * @param stored the last day that the store already holds
 */
record WritePart(Workshop workshop, Day stored) implements Part {

  @Override
  public void measure(Results results) throws IOException, InterruptedException {
    Day day = new Day(stored.fraction(), stored.number() + 1);
    Path csv = workshop.csv(day);
    Path ours = copy("ingested");
    Ended ingest = workshop.launcher().ingest(ours, List.of(csv));
    String stage = "add " + day.size() + " to " + stored.number() + " stored";
    results.add(stage, ingest);

    Path theirs = copy("merged");
    Stopwatch whole = new Stopwatch();
    Edges edges = Edges.read(csv);
    double reading = whole.seconds();
    double batches;
    Usage served;
    try (Server server = new Server(workshop.launcher(), theirs)) {
      MergeBaseline merge = new MergeBaseline(server.bolt(), day.date());
      if (!merge.hasConstraints()) {
        throw new SendwatchException("The store lacks the unique constraints that MERGE needs.");
      }
      batches = Stopwatch.time(() -> merge.write(edges));
      served = server.stop();
    }
    results.add(
        stage + ", file to stopped store",
        ingest.usage(),
        new Baseline("UNWIND and MERGE", Usage.together(Usage.of(reading), served)),
        Target.timesAsFast(3));
    results.add(
        "the same ingest, whole",
        Usage.of(ingest.usage().seconds()),
        new Baseline("the batches alone", Usage.of(batches)),
        null);
    results.note(
        "Each side starts Neo4j on its own copy of one store, reads the same CSV, writes, and stops"
            + " Neo4j. `ingest` also stores single messages and its journal. The baseline spent %s"
            + " reading and adding up, %s on batches of %,d rows, and %s starting and stopping"
            + " `serve`. Its memory is the server's alone.",
        Results.time(reading),
        Results.time(batches),
        MergeBaseline.BATCH_ROWS,
        Results.time(served.seconds() - batches));
    Digest ingested = digestAndDelete(ours, day);
    Digest merged = digestAndDelete(theirs, day);
    results.check(
        ingested.equals(merged) && ingested.relationships() > 0,
        "`ingest` left %s, and the baseline %s.",
        ingested,
        ingested.equals(merged) ? "the same" : merged);
  }

  private Path copy(String name) throws IOException, InterruptedException {
    Path copy = workshop.scratch(name);
    Folders.copy(workshop.storeUntil(stored), copy);
    return copy;
  }

  private Digest digestAndDelete(Path data, Day day) throws IOException {
    Digest digest;
    try (Server server = new Server(workshop.launcher(), data)) {
      digest = Digest.of(server.bolt(), day.date());
    }
    Folders.vacate(data);
    return digest;
  }
}

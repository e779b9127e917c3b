package io.sendwatch.bench.scale;

import io.sendwatch.bench.scale.Analyst.Latency;
import io.sendwatch.bench.scale.MeteredProcess.Ended;
import io.sendwatch.bench.scale.Results.Baseline;
import io.sendwatch.bench.scale.Results.Target;
import io.sendwatch.core.Words;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/**
 * A store that grows: ranking its newest day early and late, then its API while a day comes in.
 *
 * @param next the day that comes in
 */
record HistoryPart(Workshop workshop, Day early, Day late, Day next) implements Part {
  /** Our reading of "about the same". */
  private static final Target SAME = Target.timesAsLong(1.25);

  private static final int ROUNDS_AT_REST = 30;
  private static final double SECONDS_AT_REST = 15;

  @Override
  public void measure(Results results) throws IOException, InterruptedException {
    Path data = workshop.scratch("history");
    Ended few = grow(data, 1, early);
    results.add(stage(early), few);
    Ended many = grow(data, early.number() + 1, late);
    Baseline baseline = new Baseline(stored(early), few.usage());
    results.add(stage(late), many.usage(), baseline, SAME);
    results.addStages(stage(late), many.timings());
    if (few.timedSeconds() > 0 && many.timedSeconds() > 0) {
      // At this size a command's start is much of its time, and would hide any growth.
      results.add(
          stage(late) + ": those stages together",
          Usage.of(many.timedSeconds()),
          new Baseline(stored(early), Usage.of(few.timedSeconds())),
          null);
    }
    results.note("Each is a whole `rank` of the newest day, with the earlier days already ranked.");
    requestDuringIngest(data, results);
    Folders.vacate(data);
  }

  /** Adds the days from this number on, and measures the ranking of the last. */
  private Ended grow(Path data, int first, Day last) throws IOException, InterruptedException {
    Launcher launcher = workshop.launcher();
    if (first < last.number()) {
      launcher.ingest(data, workshop.csvs(first, new Day(last.fraction(), last.number() - 1)));
      launcher.run(data, "rank");
    }
    launcher.ingest(data, List.of(workshop.csv(last)));
    return launcher.run(data, "rank").ended();
  }

  private void requestDuringIngest(Path data, Results results)
      throws IOException, InterruptedException {
    Launcher launcher = workshop.launcher();
    List<Path> incoming = List.of(workshop.csv(next));
    try (Server server = new Server(launcher, data)) {
      Analyst analyst = new Analyst(launcher, data, server, late.date(), workshop.shape(late));
      analyst.time(analyst.requests(), ROUNDS_AT_REST, SECONDS_AT_REST);
      Latency atRest = analyst.time(analyst.requests(), ROUNDS_AT_REST, SECONDS_AT_REST);
      try (MeteredProcess ingest = launcher.startIngest(data, incoming)) {
        Latency busy =
            analyst.time(analyst.requests(), Integer.MAX_VALUE, ingest.process()::isAlive);
        double seconds = ingest.await().usage().seconds();
        results.add(
            "API's 95th percentile during an ingest",
            server.stop().during(busy.percentile95()),
            new Baseline("at rest", Usage.of(atRest.percentile95())),
            Analyst.USABLE);
        results.note(
            "An `ingest` of %s beside the server took %s. Meanwhile %,d requests of all kinds were"
                + " answered, the slowest in %s; at rest %,d, the slowest in %s.",
            next.size(),
            Results.time(seconds),
            busy.requests(),
            Results.time(busy.longest()),
            atRest.requests(),
            Results.time(atRest.longest()));
      }
    }
  }

  private static String stage(Day day) {
    return "rank " + day.size() + ", " + stored(day);
  }

  private static String stored(Day day) {
    return Words.count(day.number(), "day") + " stored";
  }
}

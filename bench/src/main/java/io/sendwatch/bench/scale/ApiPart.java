package io.sendwatch.bench.scale;

import io.sendwatch.bench.scale.Analyst.Latency;
import io.sendwatch.bench.scale.Analyst.Request;
import io.sendwatch.bench.scale.Results.Baseline;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The workbench's requests on the store that {@link DayPart} leaves. */
record ApiPart(DayPart source, int requests) implements Part {
  /** A kind of request that is slow gets fewer, to keep the run short. */
  private static final double SECONDS_FOR_A_KIND = 5;

  /** The share of requests and of time that comes on top, to warm up. */
  private static final double WARM_UP = 0.3;

  @Override
  public void measure(Results results) throws IOException, InterruptedException {
    Workshop workshop = source.workshop();
    Day day = source.day();
    Path data = workshop.rankedStore(day);
    if (!Files.exists(data)) {
      source.run(day, results);
    }
    List<List<Object>> rows = new ArrayList<>();
    try (Server server = new Server(workshop.launcher(), data)) {
      Analyst analyst =
          new Analyst(workshop.launcher(), data, server, day.date(), workshop.shape(day));
      analyst.labelSomeSuspects();
      double idle = time(analyst, new Request("Baseline: /health", () -> "health"), rows);
      double slowest = time(analyst, analyst.hubGraph(), rows);
      for (Request request : analyst.requests()) {
        slowest = Math.max(slowest, time(analyst, request, rows));
      }
      results.add(
          "API's slowest 95th percentile, " + day.size(),
          server.stop().during(slowest),
          new Baseline("/health", Usage.of(idle)),
          Analyst.USABLE);
    }
    results.table(List.of("Request", "Sent", "Median, ms", "95th percentile, ms"), rows);
  }

  /** Adds its row, and returns its 95th percentile. */
  private double time(Analyst analyst, Request request, List<List<Object>> rows)
      throws IOException, InterruptedException {
    analyst.time(List.of(request), (int) (WARM_UP * requests), WARM_UP * SECONDS_FOR_A_KIND);
    Latency latency = analyst.time(List.of(request), requests, SECONDS_FOR_A_KIND);
    rows.add(
        List.of(
            request.name(),
            latency.requests(),
            Math.round(latency.median() * 1e3),
            Math.round(latency.percentile95() * 1e3)));
    return latency.percentile95();
  }
}

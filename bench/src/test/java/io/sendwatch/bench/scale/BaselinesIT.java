package io.sendwatch.bench.scale;

import static org.assertj.core.api.Assertions.assertThat;

import io.sendwatch.bench.Report;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.neo4j.driver.Session;

/** A baseline is worth timing only if it does the product's work. */
class BaselinesIT {
  private static final Day DAY = new Day(0.0002, 2);

  @Test
  void cypherGivesTheProductsFeaturesAndGraph(@TempDir Path folder)
      throws IOException, InterruptedException {
    Workshop workshop = new Workshop(folder, new Launcher("-Xmx1g -XX:TieredStopAtLevel=1"));
    try (Server server = new Server(workshop.launcher(), workshop.storeUntil(DAY))) {
      Session bolt = server.bolt();
      FeatureTable procedure = FeatureTable.byProcedure(bolt, DAY.date());
      FeatureTable cypher = FeatureTable.byCypher(bolt, DAY.date(), Duration.ofMinutes(5));

      assertThat(cypher.finished()).isTrue();
      assertThat(cypher.accounts()).isEqualTo(workshop.shape(DAY).hostedSenders());
      assertThat(cypher.features()).contains("ior", "siebc", "clustering", "new_strangers");
      assertThat(cypher.differences(procedure)).isEmpty();
      assertThat(cypher.differences(FeatureTable.byProcedure(bolt, DAY.date().minusDays(1))))
          .containsKeys("ior", "siebc", "clustering");

      Digest ingested = Digest.of(bolt, DAY.date());
      bolt.run("MATCH ()-[r:SENT|SENT_FROM {day: $day}]->() DELETE r", Map.of("day", DAY.date()));
      bolt.run("MATCH (n:Account|IP) WHERE NOT (n)-[:SENT|SENT_FROM]-() DETACH DELETE n");
      assertThat(Digest.of(bolt, DAY.date()).accounts()).isLessThan(ingested.accounts());
      new MergeBaseline(bolt, DAY.date()).write(Edges.read(workshop.csv(DAY)));

      assertThat(Digest.of(bolt, DAY.date())).isEqualTo(ingested);
      bolt.run(
          "MATCH ()-[r:SENT {day: $day}]->() LIMIT 1 SET r.spam = 9", Map.of("day", DAY.date()));
      assertThat(Digest.of(bolt, DAY.date())).isNotEqualTo(ingested);
    }
  }

  @Test
  void graphDataScienceGivesTheSameClustering() {
    StringWriter printed = new StringWriter();
    Results results = new Results(new Report(new PrintWriter(printed)));

    new ClusteringPart(DAY).measure(results);

    assertThat(results.finish()).isTrue();
    assertThat(printed.toString()).containsPattern("are the same, and [1-9][\\d,]* of ours");
  }
}

package io.sendwatch.service.database;

import static org.assertj.core.api.Assertions.assertThat;

import io.sendwatch.ingest.Importer;
import io.sendwatch.ingest.IngestSummary;
import io.sendwatch.ingest.Site;
import io.sendwatch.ingest.input.InputFile;
import io.sendwatch.ingest.input.ReadOptions;
import io.sendwatch.ingest.input.ReadReport;
import io.sendwatch.service.Bolt;
import io.sendwatch.service.GraphText;
import io.sendwatch.service.jobs.IngestJob;
import io.sendwatch.service.store.Store;
import io.sendwatch.simulator.Scenario;
import io.sendwatch.simulator.SimulatedLogs;
import io.sendwatch.simulator.Threat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FirstImportTest {
  private static final Scenario SCENARIO =
      new Scenario(5, Scenario.Site.PROVIDER, 60, LocalDate.of(2026, 3, 8), 3, Threat.of(4));

  /** A login outside the hosted domains, spam that is read out of order, and mail to oneself. */
  private static final String ODD_MAIL =
      """
      time,auth_user,sender,recipient,client_ip,outcome,verdict
      2026-03-10T09:00:00Z,guest@example.org,guest@example.org,guest@example.org,192.0.2.1,bounced,spam
      2026-03-09T09:00:00Z,,guest@example.org,b@example.com,,delivered,spam
      """;

  @TempDir Path folder;

  @Test
  void givesTheGraphThatTransactionsGiveAndTakesMoreMailAfterwards() throws IOException {
    SimulatedLogs logs = SimulatedLogs.write(SCENARIO, folder);
    Path odd = Files.writeString(folder.resolve("odd.csv"), ODD_MAIL);
    Path later =
        Files.writeString(
            folder.resolve("later.csv"), ODD_MAIL.replace("T09", "T10").replace("03-09", "03-11"));
    List<List<String>> graphs = new ArrayList<>();

    for (long leastToImport : List.of(0L, Long.MAX_VALUE)) {
      DataDirectory data = new DataDirectory(folder.resolve("from " + leastToImport));
      try (Database database = Database.open(data, notice -> {})) {
        Store.of(database.driver()).settings().save(Site.hosting(Scenario.DOMAIN), false);
        Importer importer = database.importer(leastToImport).orElseThrow();
        List<Boolean> imported = new ArrayList<>();
        Importer watched = graph -> imported.add(importer.tryToImport(graph)) && imported.get(0);

        IngestSummary.Totals totals =
            ingest(
                new IngestJob(database.driver(), data, watched),
                logs.postfix(),
                logs.rspamd(),
                odd);

        assertThat(imported).containsExactly(leastToImport == 0);
        assertThat(Bolt.column(database.driver(), "MATCH ()-[s:SENT]->() RETURN sum(s.count)"))
            .containsExactly(String.valueOf(totals.newDeliveries()));
        assertThat(database.importer(0)).isEmpty();
        ingest(new IngestJob(database.driver(), data), later);
        List<String> graph = new ArrayList<>(GraphText.ofWhatWasStored(database.driver()));
        graph.addAll(
            Bolt.column(
                database.driver(),
                "SHOW INDEXES YIELD type, labelsOrTypes, properties, entityType, state RETURN [type, labelsOrTypes, properties, entityType, state]"));
        graphs.add(graph);
      }
    }

    GraphText.assertSame(graphs.get(0), graphs.get(1));
  }

  @Test
  void aKillBetweenItsTwoRenamesLeavesTheOldStore() throws IOException {
    DataDirectory data = new DataDirectory(folder);
    Path workshop = Files.createDirectories(data.neo4jHome().resolve("first-import"));
    Files.writeString(Files.createDirectory(workshop.resolve("replaced")).resolve("store"), "old");
    Files.writeString(Files.createDirectory(workshop.resolve("data")).resolve("store"), "new");

    FirstImport.clearUp(data);

    assertThat(data.graphFolder().resolve("store")).hasContent("old");
    assertThat(workshop).doesNotExist();
  }

  private static IngestSummary.Totals ingest(IngestJob job, Path... files) {
    return job.run(
            Stream.of(files).map(InputFile::of).toList(),
            ReadOptions.inZone(ZoneOffset.UTC),
            ReadReport.Mail.SOME,
            done -> {})
        .totals();
  }
}

package io.sendwatch.service.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.sendwatch.service.Certificates;
import io.sendwatch.service.Manual;
import io.sendwatch.service.Programs;
import io.sendwatch.simulator.Scenario;
import io.sendwatch.simulator.SimulatedLogs;
import io.sendwatch.simulator.Threat;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ManualCommandsTest {
  /** Their commands need a cluster or a system's folders, so here they are only parsed. */
  private static final Set<String> TESTED_ELSEWHERE = Set.of("install.md", "spark.md", "neo4j.md");

  private static final String NAMED_IN_THE_MANUAL =
      """
      time,sender,recipient
      2026-03-15,sales@example.com,ann@example.com
      2026-03-15,ann@example.com,sales@example.com
      """;

  private static final String MAILBOX =
      """
      From sales@example.com Sun Mar 15 09:00:00 2026
      Date: Sun, 15 Mar 2026 09:00:00 +0000
      From: sales@example.com
      To: ann@example.com

      Hello
      """;

  @TempDir Path folder;

  @Test
  void everyShellExampleSucceeds() throws Exception {
    Commands site = Commands.onSharedNeo4j(folder.resolve("data"));
    writeFiles();
    site.run(
            "ingest",
            "--domain",
            Scenario.DOMAIN,
            Files.writeString(folder.resolve("named.csv"), NAMED_IN_THE_MANUAL))
        .succeeded();
    Map<String, String> tokens =
        Map.of(
            "TOKEN",
            site.run("token").succeeded().out().strip(),
            "MAP_TOKEN",
            site.run("map-token").succeeded().out().strip());

    try (ManualShell shell = new ManualShell(site, folder)) {
      for (Manual.Example example : Manual.examples("sh")) {
        shell.run(example.code(), TESTED_ELSEWHERE.contains(example.page()), tokens);
      }
      assertThat(shell.commands())
          .hasSizeGreaterThan(30)
          .contains("run", "evaluate", "restore", "forget");
    }
  }

  private void writeFiles() throws Exception {
    SimulatedLogs logs =
        SimulatedLogs.write(
            new Scenario(
                11, Scenario.Site.PROVIDER, 30, LocalDate.of(2026, 3, 14), 2, Threat.of(12)),
            folder);
    Files.move(
        logs.rspamd(), Files.createDirectory(folder.resolve("rspamd")).resolve("rspamd.log"));
    Programs.run(folder, "gzip --keep mail.log");
    Files.writeString(folder.resolve("inbox.mbox"), MAILBOX);
    Files.writeString(
        folder.resolve("sent.mbox"), MAILBOX.replace("ann@example.com", "ann@old.example"));
    Certificates.write(folder.resolve("fullchain.pem"), folder.resolve("privkey.pem"));
  }
}

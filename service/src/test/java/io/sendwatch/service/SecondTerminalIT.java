package io.sendwatch.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Several commands on one data directory at once. */
class SecondTerminalIT {
  @TempDir Path folder;

  @Test
  void otherCommandsWorkWhileARealServersLogsAreServed() throws Exception {
    Path logs = Shared.file("logs/postfix-rspamd");
    List<String> command =
        new ArrayList<>(
            List.of("run", "--port", "0", "--domain", "example.com", "--domain", "example.org"));
    Stream.of("rspamd.log", "mail.log", "mail.log.1", "rspamd.log.1")
        .forEach(name -> command.add(logs.resolve(name).toString()));
    String busiestSpammer =
        Printed.csv(Files.readString(logs.resolve("truth.csv"))).stream()
            .filter(row -> row.get("verdict").equals("spam"))
            .collect(Collectors.groupingBy(row -> row.get("auth_user"), Collectors.counting()))
            .entrySet()
            .stream()
            .max(Map.Entry.comparingByValue())
            .orElseThrow()
            .getKey();
    Launcher sendwatch = new Launcher(folder);

    try (Launcher.Running server = sendwatch.start(command.toArray(String[]::new))) {
      server.url();
      assertThat(sendwatch.run("suspects", "--top", "1", "--format", "csv").rows())
          .singleElement()
          .satisfies(
              row ->
                  assertThat(row)
                      .containsEntry("account", busiestSpammer)
                      .containsEntry("tagged", "true"));
      assertThat(
              sendwatch
                  .run(
                      "query",
                      "--format",
                      "csv",
                      "MATCH (a:Account) WHERE a.id STARTS WITH 'zoë' RETURN a.hosted AS hosted")
                  .rows())
          .containsExactly(Map.of("hosted", "false"));
      assertThat(sendwatch.run("ingest", logs.resolve("mail.log").toString()).succeeded().out())
          .containsPattern("Deliveries: .*\\(0 new\\)");
      sendwatch.run("serve", "--port", "0").failed(1, "already being served");
    }
  }
}

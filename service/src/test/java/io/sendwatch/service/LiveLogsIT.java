package io.sendwatch.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.neo4j.driver.Driver;

/**
 * A server that follows a log as it is written, rotated, and written on while the server is down.
 */
class LiveLogsIT {
  @TempDir Path folder;
  private int messages;

  @Test
  void aHijackedAccountSurfacesByItself() throws Exception {
    Path log = Files.createFile(folder.resolve("mail.log"));
    Launcher sendwatch = new Launcher(folder);
    String[] serve = {
      "serve",
      "--port",
      "0",
      "--domain",
      "example.com",
      "--rank-interval",
      "1",
      "--follow",
      "mail.log"
    };

    try (Launcher.Running server = sendwatch.start(serve)) {
      server.url();
      send(log, "quiet", 2);
      awaitTop(sendwatch, "quiet@example.com,2");
      send(log, "hijacked", 100);
      Files.move(log, folder.resolve("mail.log.1"));
      send(Files.createFile(log), "hijacked", 100);
      awaitTop(sendwatch, "hijacked@example.com,200");
    }

    send(log, "hijacked", 50);
    Files.copy(log, folder.resolve("mail.log.1"), StandardCopyOption.REPLACE_EXISTING);
    Files.writeString(log, "");
    send(log, "hijacked", 25);
    try (Launcher.Running server = sendwatch.start(serve)) {
      server.url();
      awaitTop(sendwatch, "hijacked@example.com,275");
    }
  }

  @Test
  void messagesThatNeverFinishFitInASmallHeap() throws Exception {
    Path log = folder.resolve("mail.log");
    try (Writer out = Files.newBufferedWriter(log)) {
      for (int i = 0; i < 250_000; i++) {
        String lines = lines("user" + i, 1).replace("status=sent", "status=deferred");
        out.write(lines, 0, lines.lastIndexOf('\n', lines.indexOf("removed")) + 1);
      }
    }

    Printed parsed =
        new Launcher(folder, Map.of("SENDWATCH_HEAP", "96m"))
            .run("parse", log.toString())
            .succeeded();

    assertThat(parsed.out().lines().filter(row -> row.endsWith(",deferred,"))).hasSize(250_000);
  }

  private static void awaitTop(Launcher sendwatch, String expected) throws Exception {
    String query =
        "MATCH (d:AccountDay)<--()-[:RANKED {rank: 1}]->(r), (day:Day) WHERE r.revision >= day.revision RETURN d.account + ',' + d.count";
    try (Driver graph = Bolt.to(sendwatch.data())) {
      Programs.eventually(() -> assertThat(Bolt.column(graph, query)).containsExactly(expected));
    }
  }

  private void send(Path log, String login, int recipients) throws IOException {
    Files.writeString(log, lines(login, recipients), StandardOpenOption.APPEND);
  }

  private String lines(String login, int recipients) {
    String id = "A" + (100_000 + messages);
    String prefix =
        Instant.parse("2026-03-10T10:00:00Z").plusMillis(100L * messages++) + " mx postfix/";
    StringBuilder lines = new StringBuilder();
    lines.append(
        prefix
            + "smtpd[1]: "
            + id
            + ": client=pc[192.0.2.7], sasl_method=PLAIN, sasl_username="
            + login
            + "\n");
    lines.append(
        prefix
            + "qmgr[2]: "
            + id
            + ": from=<"
            + login
            + "@example.com>, size=9, nrcpt="
            + recipients
            + " (queue active)\n");
    for (int i = 0; i < recipients; i++) {
      lines.append(
          prefix
              + "smtp[3]: "
              + id
              + ": to=<"
              + id
              + "-"
              + i
              + "@example.net>, status=sent (ok)\n");
    }
    return lines + prefix + "qmgr[2]: " + id + ": removed\n";
  }
}

package io.sendwatch.service.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.sendwatch.ranking.Models;
import io.sendwatch.service.Printed;
import io.sendwatch.service.database.DataDirectory;
import io.sendwatch.service.database.Database;
import io.sendwatch.simulator.Scenario;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a ranking may not know: later mail, and an account's own verdicts in its features. */
class NoLeakTest {
  private static final String DAY = "2026-03-06";

  @TempDir static Path folder;
  private static List<String> rows;

  @BeforeAll
  static void simulate() {
    Commands sendwatch = new Commands(folder);
    Path logs = folder.resolve("logs");
    sendwatch
        .run("simulate", "--out", logs, "--users", 60, "--days", 7, "--campaigns", 5)
        .succeeded();
    rows =
        sendwatch
            .run(
                "parse",
                "--failures",
                "--zone",
                "UTC",
                logs.resolve("mail.log"),
                logs.resolve("rspamd.log"))
            .succeeded()
            .out()
            .lines()
            .toList();
  }

  @Test
  @SuppressWarnings("try") // The databases are only held open.
  void mailAfterADayCannotChangeAnyModelsRankingOfIt() throws IOException {
    List<String> until =
        rows.stream()
            .filter(row -> row.startsWith("time") || row.compareTo("2026-03-07") < 0)
            .toList();
    assertThat(until).hasSizeLessThan(rows.size() - 1000);
    Commands early = ingest("early", until);
    Commands late = ingest("late", rows);
    try (Database first = hold(early);
        Database second = hold(late)) {

      late.run("rank").succeeded();
      for (String model : Models.names()) {
        List<Map<String, String>> ranking = ranking(early, model);
        assertThat(ranking).as(model).hasSizeGreaterThan(20).isEqualTo(ranking(late, model));
      }
    }
  }

  @Test
  void anAccountsOwnVerdictsCannotChangeItsFeatures() throws IOException {
    String account =
        Printed.csv(Files.readString(folder.resolve("logs/attacks.csv"))).stream()
            .filter(attack -> attack.get("day").equals(DAY) && attack.get("tagged").equals("true"))
            .max(Comparator.comparing(attack -> Integer.valueOf(attack.get("deliveries"))))
            .orElseThrow()
            .get("account");
    List<String> cleared =
        rows.stream()
            .map(
                row -> row.split(",", -1)[2].equals(account) ? row.replace(",spam,", ",ham,") : row)
            .toList();
    assertThat(cleared).isNotEqualTo(rows);

    assertThat(features(ingest("cleared", cleared), account))
        .hasSizeGreaterThan(50)
        .isEqualTo(features(ingest("tagged", rows), account));
  }

  private static Commands ingest(String name, List<String> csv) throws IOException {
    Commands sendwatch = new Commands(folder.resolve(name));
    sendwatch
        .run("ingest", "--domain", Scenario.DOMAIN, Files.write(folder.resolve(name + ".csv"), csv))
        .succeeded();
    return sendwatch;
  }

  /** Keeps a database running, which spares each command its start. */
  private static Database hold(Commands sendwatch) {
    return Database.open(new DataDirectory(sendwatch.data()), notice -> {});
  }

  private static List<Map<String, String>> ranking(Commands sendwatch, String model) {
    sendwatch
        .run(
            Stream.concat(
                    Stream.of("rank", "--day", DAY, "--model", model),
                    model.equals("mailnet") ? Stream.of("--set", "window=5") : Stream.empty())
                .toArray())
        .succeeded();
    return sendwatch
        .run("suspects", "--day", DAY, "--model", model, "--top", 0, "--format", "csv")
        .rows();
  }

  private static Map<String, String> features(Commands sendwatch, String account) {
    return sendwatch.run("features", "--day", DAY, "--format", "csv").rows().stream()
        .filter(row -> row.get("account").equals(account))
        .findFirst()
        .orElseThrow();
  }
}

package io.sendwatch.service.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.sendwatch.ranking.Models;
import io.sendwatch.service.Printed;
import io.sendwatch.service.database.DataDirectory;
import io.sendwatch.service.database.Database;
import io.sendwatch.service.jobs.RankJob;
import io.sendwatch.service.store.Store;
import io.sendwatch.service.store.Suspect;
import io.sendwatch.service.store.Suspects;
import io.sendwatch.simulator.Scenario;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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
        .run(
            "simulate",
            "--out",
            logs,
            "--users",
            60,
            "--days",
            7,
            "--campaigns",
            5,
            "--filter-catches",
            1,
            "--kinds",
            "throwaway,slow")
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
  void mailAfterADayCannotChangeAnyModelsRankingOfIt() throws IOException {
    List<String> until =
        rows.stream()
            .filter(row -> row.startsWith("time") || row.compareTo("2026-03-07") < 0)
            .toList();
    assertThat(until).hasSizeLessThan(rows.size() - 1000);
    Map<String, List<Suspect>> without = rankings(ingest("early", until));

    assertThat(without)
        .hasSameSizeAs(Models.names())
        .allSatisfy((model, list) -> assertThat(list).hasSizeGreaterThan(20));
    assertThat(rankings(ingest("late", rows))).isEqualTo(without);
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

  /** Each model's ranking of the day, after it has ranked every day that the store has. */
  private static Map<String, List<Suspect>> rankings(Commands sendwatch) {
    Map<String, List<Suspect>> rankings = new HashMap<>();
    try (Database database = Database.open(new DataDirectory(sendwatch.data()), notice -> {})) {
      Store store = Store.of(database.driver());
      for (String model : Models.names()) {
        Models.Choice choice =
            Models.choose(model, model.equals("mailnet") ? Map.of("window", "3") : Map.of());
        new RankJob(store).rank(choice, store.days().all().navigableKeySet(), done -> {});
        rankings.put(
            model, store.suspects().top(LocalDate.parse(DAY), model, 0, Suspects.Filter.ALL));
      }
    }
    return rankings;
  }

  private static Map<String, String> features(Commands sendwatch, String account) {
    return sendwatch.run("features", "--day", DAY, "--format", "csv").rows().stream()
        .filter(row -> row.get("account").equals(account))
        .findFirst()
        .orElseThrow();
  }
}

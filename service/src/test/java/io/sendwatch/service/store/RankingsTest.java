package io.sendwatch.service.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sendwatch.core.Address;
import io.sendwatch.core.SendwatchException;
import io.sendwatch.core.Window;
import io.sendwatch.ranking.Models;
import io.sendwatch.ranking.Ranking;
import io.sendwatch.service.database.DataDirectory;
import io.sendwatch.service.database.Database;
import io.sendwatch.service.jobs.RankJob;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Rankings that are too long for one transaction, or for the heap. */
class RankingsTest {
  private static final LocalDate DAY = LocalDate.of(2026, 3, 1);
  private static final int ACCOUNTS = 21_000;

  @TempDir Path folder;

  @Test
  void aReaderSeesTheOldListOrTheNewAndAnInterruptedDraftIsSweptAway() {
    try (Database database = Database.open(new DataDirectory(folder), notice -> {})) {
      Cypher cypher = new Cypher(database.driver());
      Store store = Store.of(database.driver());
      cypher.write(
          "UNWIND range(1, $n) AS i CREATE (:Account {id: i + '@x', domain: 'x', hosted: true})",
          Map.of("n", ACCOUNTS));
      save(store, 0.25);
      cypher.write(
          """
          MATCH (a:Account {id: '7@x'})
          CREATE (a)-[:RANKED {day: $day, model: 'sendwatch', rank: 1, score: 1.0, reasons: []}]->(:DraftRanking {id: 'killed', day: $day, model: 'sendwatch'})
          """,
          Map.of("day", DAY));

      CompletableFuture<Void> saving = CompletableFuture.runAsync(() -> save(store, 0.75));
      do {
        assertThat(scores(store)).isIn(Map.of(0.25, 200L), Map.of(0.75, 200L));
      } while (!saving.isDone());
      saving.join();

      assertThat(scores(store)).isEqualTo(Map.of(0.75, 200L));
      List<String> left =
          cypher.read(
              "MATCH ()-[p:RANKED]->(r) WITH labels(r)[0] AS kind, count(p) AS n RETURN kind + ' ' + n",
              Map.of(),
              row -> row.get(0).asString());
      assertThat(left).containsExactly("Ranking " + ACCOUNTS);
    }
  }

  @Test
  void aDayThatIsTooLargeForTheHeapIsRefusedWithTheSettingToChange() {
    try (Database database = Database.open(new DataDirectory(folder), notice -> {})) {
      new Cypher(database.driver())
          .write(
              "CREATE (:Day {date: $day, messages: 1, deliveries: 2000000000, revision: 1})",
              Map.of("day", DAY));

      assertThatThrownBy(
              () -> new RankJob(Store.of(database.driver())).rank(new TreeSet<>(Set.of(DAY))))
          .isInstanceOf(SendwatchException.class)
          .hasMessageStartingWith("Computing features for 2,000,000,000 deliveries needs a heap")
          .hasMessageContaining("SENDWATCH_HEAP=");
    }
  }

  private static Map<Double, Long> scores(Store store) {
    return store.suspects().top(DAY, Models.DEFAULT, 200, Suspects.Filter.ALL).stream()
        .collect(Collectors.groupingBy(Suspect::score, Collectors.counting()));
  }

  private static void save(Store store, double score) {
    store
        .rankings()
        .save(
            Models.choose(Models.DEFAULT),
            Ranking.of(
                DAY,
                new Ranking.Training("", new Window(DAY, 1), 0, 0, 0),
                IntStream.rangeClosed(1, ACCOUNTS)
                    .mapToObj(
                        i -> new Ranking.Suspect(new Address(i + "@x"), score, List.of("sent")))),
            0);
  }
}

package io.sendwatch.procedures;

import static io.sendwatch.procedures.TestGraph.DAY;
import static io.sendwatch.procedures.TestGraph.merge;
import static io.sendwatch.procedures.TestGraph.query;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.sendwatch.core.Delivery;
import io.sendwatch.core.Outcome;
import io.sendwatch.core.Verdict;
import io.sendwatch.core.Window;
import io.sendwatch.core.features.Feature;
import io.sendwatch.procedures.TestGraph.Mail;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.neo4j.graphdb.Result;
import org.neo4j.graphdb.Transaction;

class FeatureProceduresTest {
  private static final int SECONDS_PER_DAY = 86_400;

  @BeforeEach
  void clear() {
    TestGraph.clear();
  }

  static IntStream seeds() {
    return IntStream.range(0, 15);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void everyProcedureAgreesWithANaiveImplementationOnARandomGraph(int seed) {
    Random random = new Random(seed);
    List<Mail> mails = randomMail(random);
    merge(mails);
    Window window = new Window(DAY.plusDays(random.nextInt(4)), 1 + random.nextInt(3));
    NaiveFeatures naive =
        new NaiveFeatures(mails.stream().filter(mail -> window.contains(mail.day())).toList());
    Map<String, Object> at =
        Map.of("day", window.last(), "n", window.days(), "senders", naive.senders());
    List<String> hosted =
        naive.senders().stream().filter(sender -> sender.endsWith("@in")).toList();
    assertThat(hosted).isNotEmpty();

    assertAgree(
        query("CALL sendwatch.features.stream($day, $n, 'all')", at), naive.senders(), naive);
    assertAgree(query("CALL sendwatch.features.stream($day, $n)", at), hosted, naive);
    assertAgree(
        query(
            "UNWIND $senders AS a CALL sendwatch.features.account(a, $day, $n) YIELD account, features RETURN account, features",
            at),
        naive.senders(),
        naive);
    query("CALL sendwatch.features.write($day, $n, 'all')", at);
    // Spoilt, so that writing again has to change, remove and delete what is stored.
    query("MATCH (f:Features) SET f.out_count = -1, f.so = -1, f.interval_entropy = -1");
    query("CALL sendwatch.features.write($day, $n)", at);
    assertAgree(
        query(
            "MATCH (a)-[:HAS_FEATURES]->(f:Features {day: $day, window: $n}) RETURN a.id AS account, properties(f) AS features ORDER BY account",
            at),
        hosted,
        naive);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void everyFeatureIsTheSameFromTheWholeDayFromTheNeighbourhoodAndAsStored(int seed) {
    merge(randomMail(new Random(seed)));
    query("MATCH (d:AccountDay) WHERE d.count % 3 = 0 SET d.spam = 1");
    List<Map<String, Object>> streamed = query("CALL sendwatch.features.stream('2026-03-13')");
    assertThat(streamed).isNotEmpty();
    query("CALL sendwatch.features.writeDays(['2026-03-13', date('2026-03-11'), '2026-03-12'])");

    for (Map<String, Object> row : streamed) {
      assertThat(query("CALL sendwatch.features.account($account, '2026-03-13')", row))
          .containsExactly(row);
      Map<?, ?> stored =
          new HashMap<>(
              (Map<?, ?>)
                  query(
                          "MATCH (:Account {id: $account})-[:HAS_FEATURES]->(f {day: date('2026-03-13')}) RETURN properties(f) AS f",
                          row)
                      .get(0)
                      .get("f"));
      stored.keySet().removeAll(Set.of("day", "window", "weight"));
      assertThat(stored).isEqualTo(row.get("features"));
    }
  }

  @Test
  void aStoredTraceStandsInForItsDayUntilThatChanges() {
    String unfamiliar =
        "CALL sendwatch.features.stream('2026-03-11') YIELD features RETURN features.new_recipients AS n";
    merge(
        List.of(
            Mail.of("1", 0, "a@in", null, "x@out"),
            Mail.of("2", 86_400, "a@in", null, "x@out", "y@out", "z@out")));
    query("CALL sendwatch.features.write('2026-03-10')");

    query("MATCH (b:Bundle {day: date('2026-03-10')}) REMOVE b:Bundle SET b:Hidden");
    assertThat(query(unfamiliar)).containsExactly(Map.of("n", 2L));

    query("MATCH (b:Hidden) REMOVE b:Hidden SET b:Bundle");
    merge(List.of(Mail.of("3", 0, "a@in", null, "y@out")));
    assertThat(query(unfamiliar)).containsExactly(Map.of("n", 1L));
  }

  @Test
  void aDayThatIsTooLargeForTheHeapIsRefusedBeforeItIsRead() {
    merge(List.of(Mail.of("1", 0, "a@in", null, "x@out")));
    query("MATCH (d:Day) SET d.deliveries = 2000000000");

    assertThatThrownBy(() -> query("CALL sendwatch.features.write('2026-03-10')"))
        .hasMessageContaining("2,000,000,000 deliveries needs a heap of about")
        .hasMessageContaining("SENDWATCH_HEAP=");
    assertThat(query("MATCH (f:Features) RETURN f")).isEmpty();
  }

  @Test
  void writingAgainReplacesOnlyThatWindow() {
    merge(List.of(Mail.of("1", 0, "a@in", null, "x@out")));
    query("CALL sendwatch.features.write('2026-03-10', 7)");
    query("CALL sendwatch.features.write('2026-03-10')");
    merge(List.of(Mail.of("2", 0, "a@in", null, "y@out")));

    assertThat(query("CALL sendwatch.features.write('2026-03-10')"))
        .containsExactly(Map.of("accounts", 1L));
    assertThat(
            query(
                "MATCH (f:Features) RETURN f.window AS window, f.out_count AS sent ORDER BY window"))
        .containsExactly(Map.of("window", 1L, "sent", 2L), Map.of("window", 7L, "sent", 1L));
  }

  @Test
  void aVerdictChangesNoFeature() {
    merge(List.of(Mail.of("1", 0, "a@in", "192.0.2.1", "x@out")));
    List<Map<String, Object>> before = query("CALL sendwatch.features.stream('2026-03-10')");

    merge(
        List.of(
            new Mail(
                "1",
                0,
                "a@in",
                "192.0.2.1",
                List.of(new Delivery("x@out", Outcome.DELIVERED, Verdict.SPAM)))));

    assertThat(query("MATCH ()-[s:SENT]->() RETURN s.spam AS spam"))
        .containsExactly(Map.of("spam", 1L));
    assertThat(query("CALL sendwatch.features.stream('2026-03-10')")).hasSize(1).isEqualTo(before);
  }

  @Test
  void clusteringCopesWithAHubOfAHundredThousandNeighbours() {
    int size = 100_000;
    merge(
        List.of(
            Mail.of(
                "1",
                0,
                "hub@in",
                null,
                IntStream.range(0, size).mapToObj(i -> i + "@out").toArray(String[]::new)),
            Mail.of("2", 0, "0@out", null, "1@out", "2@out", "3@out")));

    assertThat(
            query(
                "CALL sendwatch.features.stream('2026-03-10') YIELD features RETURN features.clustering AS c"))
        .containsExactly(Map.of("c", 3 / (size * (size - 1.0) / 2)));
  }

  @Test
  void aTerminatedTransactionStopsTheProcedureItself() {
    merge(IntStream.range(0, 10).mapToObj(i -> Mail.of("1", 0, i + "@in", null, "x@out")).toList());
    try (Transaction tx = TestGraph.database().beginTx()) {
      FeatureProcedures procedures = new FeatureProcedures();
      procedures.tx = tx;
      AtomicInteger checks = new AtomicInteger();
      procedures.guard =
          () -> {
            // Past the ten checks of loading, so that it is core's work that stops.
            if (checks.incrementAndGet() > 10) {
              throw new IllegalStateException("terminated");
            }
          };
      assertThatThrownBy(() -> procedures.stream(DAY, 1L, "all")).hasMessage("terminated");
    }
    try (Transaction tx = TestGraph.database().beginTx()) {
      Result rows = tx.execute("CALL sendwatch.features.stream('2026-03-10')");
      assertThat(rows.next()).containsEntry("account", "0@in");
      tx.terminate();
      assertThatThrownBy(() -> rows.forEachRemaining(row -> {})).hasMessageContaining("terminated");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "stream('yesterday')                | 'yesterday' is not a day",
        "stream(null)                       | is not a day",
        "stream('2026-03-10', 0)            | a window has 1 to 3660 days",
        "write('2026-03-10', 1, 'some')     | senders must be 'hosted' or 'all'",
        "account('nobody@in', '2026-03-10') | there is no account 'nobody@in'"
      })
  void aBadArgumentIsAnErrorThatNamesIt(String call, String message) {
    assertThatThrownBy(() -> query("CALL sendwatch.features." + call))
        .hasMessageContaining(message);
  }

  private static void assertAgree(
      List<Map<String, Object>> rows, List<String> accounts, NaiveFeatures naive) {
    assertThat(rows).extracting(row -> row.get("account")).containsExactlyElementsOf(accounts);
    for (Map<String, Object> row : rows) {
      Map<?, ?> actual = new HashMap<>((Map<?, ?>) row.get("features"));
      actual
          .keySet()
          .retainAll(
              EnumSet.range(Feature.OUT_COUNT, Feature.INTERVAL_ENTROPY).stream()
                  .map(Feature::key)
                  .toList());
      Map<String, Double> expected = naive.of((String) row.get("account"));
      assertThat(actual.keySet()).isEqualTo(expected.keySet());
      expected.forEach(
          (key, value) ->
              assertThat(((Number) actual.get(key)).doubleValue())
                  .as("%s of %s", key, row.get("account"))
                  .isCloseTo(value, within(1e-9)));
    }
  }

  /** From dense to sparse, with repeats, mail to oneself, shared IPs and none. */
  private static List<Mail> randomMail(Random random) {
    int accounts = 4 + random.nextInt(60);
    Supplier<String> account =
        () -> {
          int number = random.nextInt(accounts);
          return number + (number % 3 == 0 ? "@out" : "@in");
        };
    List<Mail> mails = new ArrayList<>();
    for (int i = 0; i < 150; i++) {
      long second =
          random.nextInt(4) * (long) SECONDS_PER_DAY + random.nextInt(1 << random.nextInt(16));
      String ip = random.nextInt(4) == 0 ? null : "192.0.2." + (7 + random.nextInt(6));
      mails.add(
          Mail.of(
              "m" + i,
              second,
              account.get(),
              ip,
              Stream.generate(account).limit(1 + random.nextInt(3)).toArray(String[]::new)));
    }
    return mails;
  }
}

package io.sendwatch.service.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import io.sendwatch.core.Address;
import io.sendwatch.core.LabelKind;
import io.sendwatch.core.Window;
import io.sendwatch.ranking.Label;
import io.sendwatch.ranking.Models;
import io.sendwatch.ranking.Ranking;
import io.sendwatch.service.database.DataDirectory;
import io.sendwatch.service.database.Database;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Labels, cases and the queue, on rankings that are written by hand. */
class TriageTest {
  private static final LocalDate DAY = LocalDate.of(2026, 3, 1);

  @TempDir static Path folder;
  private static Database database;
  private static Store store;

  @BeforeAll
  static void start() {
    database = Database.open(new DataDirectory(folder), notice -> {});
    store = Store.of(database.driver());
  }

  @BeforeEach
  void forgetAll() {
    database.driver().executableQuery("MATCH (n) WHERE NOT n:Store DETACH DELETE n").execute();
  }

  @AfterAll
  static void stop() {
    database.close();
  }

  @Test
  void aHijackedAccountIsConfirmedForAWeekAndNotForEver() {
    for (int day : List.of(0, 6, 7)) {
      rank(day, Map.of("a@x", 0.9));
    }
    label("a@x", 0, LabelKind.COMPROMISED);
    assertThat(only(6).state()).isEqualTo(Suspect.State.CONFIRMED);
    assertThat(only(7))
        .extracting(Suspect::state, Suspect::label, Suspect::labels)
        .containsExactly(
            Suspect.State.OPEN, null, List.of(new Suspect.Earlier(DAY, LabelKind.COMPROMISED)));
  }

  @Test
  void aClearedAccountReturnsWhenItsBehaviourChanges() {
    rank(0, Map.of("quiet@x", 0.1, "news@x", 0.8));
    rank(1, Map.of("quiet@x", 0.2, "news@x", 0.8));
    rank(2, Map.of("quiet@x", 0.9, "news@x", 0.8));
    database
        .driver()
        .executableQuery(
            "MATCH (a:Account {id: 'news@x'}) CREATE (a)-[:HAS_FEATURES]->(:Features {day: date('2026-03-03'), window: 1, new_recipients: 400})")
        .execute();
    label("quiet@x", 0, LabelKind.BENIGN);
    label("news@x", 0, LabelKind.BULK);
    assertThat(queue(1, Suspects.Show.OPEN, "", "")).isEmpty();
    assertThat(store.suspects().top(DAY.plusDays(2), Models.DEFAULT, 9, Suspects.Filter.ALL))
        .extracting(Suspect::state)
        .containsExactly(Suspect.State.RETURNED, Suspect.State.RETURNED);
    assertThat(store.labels().inForce(DAY.plusDays(2)).values())
        .hasSize(2)
        .allMatch(Standing::lapsed);
  }

  @Test
  void undoingALabelLetsTheOneBeforeStandAndKeepsBoth() {
    rank(0, Map.of("a@x", 0.9));
    label("a@x", 0, LabelKind.SPAMMER);
    store.labels().undo(List.of(label("a@x", 0, LabelKind.BENIGN).id()), "colleague");
    assertThat(only(0).label()).isEqualTo(LabelKind.SPAMMER);
    assertThat(store.labels().standing())
        .extracting(Label::kind)
        .containsExactly(LabelKind.SPAMMER);
    assertThat(store.labels().of(new Address("a@x")))
        .extracting(Labels.Entry::undoneBy)
        .containsExactly("colleague", null);
  }

  @Test
  void analystsWhoLabelAtOnceLoseNothing() {
    rank(0, Map.of("a@x", 0.9));
    List<Thread> analysts =
        Stream.of(LabelKind.values())
            .map(
                kind -> new Thread(() -> IntStream.range(0, 5).forEach(i -> label("a@x", 0, kind))))
            .toList();
    analysts.forEach(Thread::start);
    assertThat(analysts)
        .allSatisfy(analyst -> assertThatCode(analyst::join).doesNotThrowAnyException());
    List<Labels.Entry> history = store.labels().of(new Address("a@x"));
    assertThat(history).hasSize(25).extracting(Labels.Entry::revision).doesNotHaveDuplicates();
    assertThat(only(0).label()).isEqualTo(history.get(0).kind());
  }

  @Test
  void filtersByStateDomainAndAssigneeHoweverFarDownTheListThatLeads() {
    Map<String, Double> scores = new HashMap<>();
    IntStream.range(0, 60)
        .forEach(i -> scores.put("u" + i + (i == 59 ? "@y" : "@x"), 1 - i / 100.0));
    rank(0, scores);
    rank(3, scores);
    IntStream.range(0, 40).forEach(i -> label("u" + i + "@x", 0, LabelKind.SPAMMER));
    store.cases().snooze(List.of(new Address("u40@x")), DAY, 3);
    store.cases().assign(List.of(new Address("u41@x"), new Address("u1@x")), "analyst");

    assertThat(queue(0, Suspects.Show.OPEN, "", "")).containsExactly("u41@x", "u42@x");
    assertThat(queue(0, Suspects.Show.OPEN, "", Suspects.Filter.NOBODY))
        .containsExactly("u42@x", "u43@x");
    assertThat(queue(0, Suspects.Show.ALL, "", "analyst")).containsExactly("u1@x", "u41@x");
    assertThat(queue(0, Suspects.Show.OPEN, "y", "")).containsExactly("u59@y");
    assertThat(queue(0, Suspects.Show.CONFIRMED, "", "")).containsExactly("u0@x", "u1@x");
    assertThat(queue(0, Suspects.Show.SNOOZED, "", "")).containsExactly("u40@x");
    assertThat(queue(3, Suspects.Show.OPEN, "", "")).containsExactly("u40@x", "u41@x");
  }

  @Test
  void precisionGoesByThePlaceAnAccountHadWhenItWasFirstLabelled() {
    rank(0, Map.of("a@x", 0.9, "b@x", 0.8, "c@x", 0.7));
    label("a@x", 0, LabelKind.SPAMMER);
    label("b@x", 0, LabelKind.UNSURE);
    label("c@x", 0, LabelKind.SPAMMER);
    rank(0, Map.of("a@x", 0.9, "b@x", 0.1, "c@x", 0.95));
    label("b@x", 0, LabelKind.BULK);
    assertThat(ListPrecision.of(store.labels().all(), 2))
        .containsExactly(new ListPrecision(DAY, 1, 1, 0, 0.5));
  }

  private static void rank(int day, Map<String, Double> scores) {
    database
        .driver()
        .executableQuery(
            "UNWIND $ids AS id MERGE (a:Account {id: id}) SET a.domain = split(id, '@')[1], a.hosted = true")
        .withParameters(Map.of("ids", List.copyOf(scores.keySet())))
        .execute();
    Ranking ranking =
        Ranking.of(
            DAY.plusDays(day),
            new Ranking.Training("By hand.", new Window(DAY.plusDays(day), 1), 0, 0, 0),
            scores.entrySet().stream()
                .map(
                    s ->
                        new Ranking.Suspect(
                            new Address(s.getKey()), s.getValue(), List.of("by hand"))));
    store.rankings().save(Models.choose(Models.DEFAULT), ranking, 0);
  }

  private static Labels.Entry label(String account, int day, LabelKind kind) {
    Label label = new Label(new Address(account), DAY.plusDays(day), kind);
    return store.labels().add(List.of(Labels.Draft.of(label, "analyst", ""))).get(0);
  }

  private static Suspect only(int day) {
    return store.suspects().top(DAY.plusDays(day), Models.DEFAULT, 1, Suspects.Filter.ALL).get(0);
  }

  private static List<String> queue(int day, Suspects.Show show, String domain, String assignee) {
    return store
        .suspects()
        .top(
            DAY.plusDays(day), Models.DEFAULT, 2, new Suspects.Filter(show, null, domain, assignee))
        .stream()
        .map(Suspect::account)
        .toList();
  }
}

package io.sendwatch.service.jobs;

import static io.sendwatch.service.jobs.TestSite.attempt;
import static io.sendwatch.service.jobs.TestSite.message;
import static io.sendwatch.service.jobs.TestSite.received;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sendwatch.core.Address;
import io.sendwatch.core.LabelKind;
import io.sendwatch.ranking.Label;
import io.sendwatch.service.store.Alerts;
import io.sendwatch.service.store.Day;
import io.sendwatch.service.store.Interventions;
import io.sendwatch.service.store.Labels;
import io.sendwatch.service.store.PolicyStore;
import io.sendwatch.service.team.Team;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PruneJobTest {
  private static final LocalDate OLD = LocalDate.of(2026, 3, 1);
  private static final LocalDate KEPT = LocalDate.of(2026, 3, 2);
  private static final String ANN = "ann@example.com";
  private static final String BOB = "bob@example.com";

  @TempDir static Path folder;
  private static TestSite site;
  private static PruneJob job;

  private Path log;

  @BeforeAll
  static void start() {
    site = TestSite.in(folder);
    job = new PruneJob(site.store(), site.data());
  }

  @AfterAll
  static void stop() {
    site.database().close();
  }

  @BeforeEach
  void twoDays() {
    site.clear();
    log =
        site.ingest(
            message("2026-03-01", "A00001", ANN, "192.0.2.1", ANN, "old@x.test", "both@x.test"),
            message("2026-03-01", "A00002", BOB, "192.0.2.2", BOB, "old@x.test"),
            received("2026-03-01", "A00003", ANN, "192.0.2.1", ANN),
            attempt("2026-03-01", "A00003", "slow@x.test", "deferred"),
            message("2026-03-02", "A00004", ANN, "192.0.2.3", ANN, "both@x.test"));
  }

  @Test
  void leavesOnlyTheKeptDaysAndDoesNotHaveThemRankedAgain() {
    site.rank();
    String ofKeptDay =
        """
        CALL () { MATCH (n) RETURN n UNION ALL MATCH ()-[n]->() RETURN n }
        WITH n WHERE n.day = date('2026-03-02') RETURN elementId(n)
        """;
    List<String> before = site.rows(ofKeptDay);

    prune();

    assertOnlyTheKeptDayIsLeft();
    assertThat(site.rows(ofKeptDay)).isNotEmpty().containsExactlyInAnyOrderElementsOf(before);
    assertThat(site.store().days().all("volume").values()).noneMatch(Day::stale);
  }

  @Test
  void keepsWhatAnalystsDecidedAndWhenTheFilterFirstTagged() {
    Address bob = new Address(BOB);
    PolicyStore policy = PolicyStore.of(site.database().driver());
    site.store()
        .labels()
        .add(List.of(Labels.Draft.of(new Label(bob, OLD, LabelKind.SPAMMER), "lead", "Sold")));
    site.store().cases().assign(List.of(bob), "lead");
    policy.releases().add(bob, ZonedDateTime.now(ZoneOffset.UTC), "lead", "");
    policy.exemptions().add(BOB, "lead", "");
    site.rows("MATCH (a:Account {id: 'bob@example.com'}) SET a.firstTagged = date('2026-03-01')");
    List<Labels.Entry> labels = site.store().labels().of(bob);

    prune();

    assertThat(site.store().labels().of(bob)).isEqualTo(labels);
    assertThat(labels.get(0).evidence().deliveries()).isEqualTo(1);
    assertThat(site.store().cases().of(bob, KEPT).assignee()).isEqualTo("lead");
    assertThat(policy.releases().latest()).containsKey(bob);
    assertThat(policy.exemptions().all()).hasSize(1);
    assertThat(site.store().accounts().firstTagged()).containsEntry(bob, OLD);
  }

  @Test
  void removesOldInterventionsAndTheAlertsOfIncidentsThatAreOver() {
    PolicyStore policy = PolicyStore.of(site.database().driver());
    for (LocalDate day : List.of(OLD, KEPT)) {
      Interventions.Kind kind = new Interventions.Kind(day, ANN, true, "hold", true);
      policy.interventions().add(List.of(new Interventions.Intervention(kind, 1, 1)));
      Alerts.Incident incident =
          new Alerts.Incident(Alerts.Kind.SUSPECT, "seen " + day, OLD, 0.9, "", List.of());
      policy.alerts().raise(incident, day, Instant.now(), List.of("hook"));
    }

    prune();

    assertThat(site.rows("MATCH (i:Intervention) RETURN i.day")).containsExactly("2026-03-02");
    assertThat(site.rows("MATCH (a:Alert) RETURN a.account")).containsExactly("seen 2026-03-02");
    assertThat(site.rows("MATCH (d:Dispatch) RETURN d.channel")).hasSize(1);
  }

  @Test
  void takesAHubApartInBatches() {
    site.rows(
        """
        CREATE (hub:Account {id: 'hub@x.test'}) WITH hub MATCH (ann:Account {id: 'ann@example.com'})
        UNWIND range(1, 21000) AS i CREATE (ann)-[:SENT {day: date('2026-03-01')}]->(hub)
        """);
    List<Long> batches = new ArrayList<>();

    job.begin(job.before(KEPT), "test");
    job.finish(batches::add);

    assertThat(batches).contains(20_000L).allMatch(size -> size <= 20_000);
    assertOnlyTheKeptDayIsLeft();
  }

  @Test
  void isFinishedByTheNextRunHoweverOftenItIsInterrupted() {
    site.rank();
    job.begin(job.before(KEPT), "test");
    int interruptions = 0;
    for (; !site.rows("MATCH (i:IP {address: '192.0.2.1'}) RETURN 1").isEmpty(); interruptions++) {
      assertThatThrownBy(
              () ->
                  job.finish(
                      deleted -> {
                        throw new CancellationException();
                      }))
          .isInstanceOf(CancellationException.class);
      assertThat(site.store().days().all()).containsOnlyKeys(KEPT);
    }
    job.finish(deleted -> {});

    assertThat(interruptions).isGreaterThan(5);
    assertOnlyTheKeptDayIsLeft();
  }

  @Test
  void leavesNoHalfOfOldMailThatIsIngestedMeanwhile() {
    AtomicInteger batches = new AtomicInteger();
    job.begin(job.before(KEPT), "test");
    job.finish(
        deleted -> {
          if (batches.incrementAndGet() == 3) {
            site.ingest(message("2026-03-01", "B00001", BOB, "192.0.2.2", BOB, "late@x.test"));
          }
        });

    assertOnlyTheKeptDayIsLeft();
  }

  @Test
  void mailComesBackOnlyFromAFileThatIsReadAgain() throws IOException {
    List<String> all = site.deliveries();
    prune();

    site.ingest(log);
    site.ingest(attempt("2026-03-02", "A00003", "slow@x.test", "sent"));
    assertOnlyTheKeptDayIsLeft();

    site.ingest(Files.setLastModifiedTime(log, FileTime.from(Instant.now().plusSeconds(9))));
    assertThat(site.deliveries())
        .hasSameSizeAs(all)
        .contains(BOB + " " + BOB + " old@x.test delivered");
  }

  @Test
  void aWrongDateCostsOneDayAtMostAndAFutureOneNone() {
    LocalDate today = job.today();
    site.ingest(message(today.plusYears(9).toString(), "C00001", BOB, "192.0.2.2", BOB, ANN));
    assertThat(job.keeping(2).going()).isEmpty();

    site.ingest(message(today.toString(), "C00002", BOB, "192.0.2.2", BOB, ANN));
    assertThat(job.keeping(2).going()).extracting(Day::date).containsExactly(OLD);
    assertThat(job.keeping(5).before()).isEqualTo(OLD.minusDays(2));
  }

  @Test
  void aServerAppliesTheSettingAndAuditsIt() throws InterruptedException {
    assertThat(job.beginBySetting()).isEmpty();
    site.store().settings().setKeepDays(1);

    IngestJob ingest = new IngestJob(site.database().driver(), site.data());
    Watch watch =
        new Watch(
            site.store(), ingest, new RankJob(site.store()), job, Duration.ofHours(1), told -> {});
    try (watch) {
      Instant patience = Instant.now().plusSeconds(60);
      while ((site.store().days().all().size() > 1
              || site.store().oldTraffic().unfinished().isPresent())
          && Instant.now().isBefore(patience)) {
        Thread.sleep(50);
      }
    }

    assertOnlyTheKeptDayIsLeft();
    assertThat(Team.of(site.data()).audit().latest("setting:keep-days", "", 9))
        .singleElement()
        .matches(entry -> entry.detail().startsWith("1 day before 2026-03-02, with 3 messages"));
  }

  private static void prune() {
    job.begin(job.before(KEPT), "test");
    job.finish(deleted -> {});
  }

  private static void assertOnlyTheKeptDayIsLeft() {
    assertThat(
            site.rows(
                """
                MATCH (n) WHERE coalesce(n.day, n.date) IS NOT NULL RETURN coalesce(n.day, n.date) AS day
                UNION MATCH ()-[r]->() WHERE r.day IS NOT NULL RETURN r.day AS day
                """))
        .containsExactly("2026-03-02");
    assertThat(site.rows("MATCH (n:Account|IP) RETURN coalesce(n.id, n.address)"))
        .containsExactlyInAnyOrder(ANN, "both@x.test", "192.0.2.3");
    assertThat(site.deliveries()).containsExactly(ANN + " " + ANN + " both@x.test delivered");
    assertThat(site.store().oldTraffic().unfinished()).isEmpty();
  }
}

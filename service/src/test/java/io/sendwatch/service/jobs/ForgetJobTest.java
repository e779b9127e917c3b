package io.sendwatch.service.jobs;

import static io.sendwatch.service.jobs.TestSite.attempt;
import static io.sendwatch.service.jobs.TestSite.message;
import static io.sendwatch.service.jobs.TestSite.received;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.github.luben.zstd.ZstdInputStream;
import io.sendwatch.core.Address;
import io.sendwatch.core.LabelKind;
import io.sendwatch.ranking.Label;
import io.sendwatch.service.store.Alerts;
import io.sendwatch.service.store.Interventions;
import io.sendwatch.service.store.Labels;
import io.sendwatch.service.store.PolicyStore;
import io.sendwatch.service.team.AuditLog;
import io.sendwatch.service.team.Role;
import io.sendwatch.service.team.Team;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.neo4j.driver.Record;

/** One store, from which Zelda is erased before the tests look at it. */
class ForgetJobTest {
  private static final LocalDate DAY = LocalDate.of(2026, 3, 1);
  private static final String ZELDA = "zelda@example.com";
  private static final String BOB = "bob@example.com";
  private static final String HER_IP = "198.51.100.77";
  private static final String SHARED_IP = "192.0.2.1";
  private static final String HER_FRIEND = "confidant@x.test";

  @TempDir static Path folder;
  private static TestSite site;
  private static List<String> placesBefore;
  private static Path log;

  @BeforeAll
  static void forgetHer() throws IOException {
    site = TestSite.in(folder);
    log =
        site.ingest(
            message("2026-03-01", "A00001", "Zelda", HER_IP, "alias@example.com", HER_FRIEND),
            message("2026-03-01", "A00002", ZELDA, SHARED_IP, ZELDA, BOB),
            message("2026-03-01", "A00003", BOB, SHARED_IP, BOB, "Zelda+x@example.com", "c@x.test"),
            message("2026-03-01", "A00004", BOB, SHARED_IP, "ZELDA@example.com", "d@x.test"),
            message(
                "2026-03-01",
                "A00005",
                BOB,
                SHARED_IP,
                "bob+zelda=example.com@example.com",
                ZELDA,
                "f@x.test"),
            received("2026-03-01", "A00006", ZELDA, HER_IP, ZELDA),
            attempt("2026-03-01", "A00006", HER_FRIEND, "deferred"),
            received("2026-03-01", "A00007", BOB, SHARED_IP, BOB),
            attempt("2026-03-01", "A00007", "e@x.test", "deferred"),
            message("2026-03-02", "A00008", "cy", "192.0.2.8", "cy@example.com", "zelda"));
    site.rank();
    decideAboutBoth();
    placesBefore = placesWith("zelda");
    assertThat(placesWith(HER_IP)).contains("[IP]", "[Trace]", "recent");

    assertThat(forget().isNothing()).isFalse();
  }

  @AfterAll
  static void stop() {
    site.database().close();
  }

  @Test
  void herNameHerIpAndHerContactAreNowhere() throws IOException {
    assertThat(placesBefore)
        .contains("[Account]", "[AccountDay]", "[Label]", "[Case]", "[Release]", "[Exemption]")
        .contains("[Alert]", "[Intervention]", "[SavedQuery]", "[Bundle]", "mail")
        .contains("audit.jsonl", "api-tokens", "recent", "loose");

    assertThat(placesWith("zelda")).isEmpty();
    assertThat(placesWith(HER_IP)).isEmpty();
    assertThat(placesWith(HER_FRIEND)).isEmpty();
    assertThat(
            site.rows(
                "MATCH (n:Features|Label|Case|Release|Dispatch|IP) WHERE COUNT { (n)--() } = 0 RETURN n"))
        .isEmpty();
  }

  @Test
  void othersKeepTheRestOfTheirMailAndItsLateOutcomes() {
    site.ingest(
        attempt("2026-03-02", "A00006", "another@x.test", "sent"),
        attempt("2026-03-02", "A00007", "e@x.test", "sent"));

    assertThat(site.deliveries())
        .containsExactlyInAnyOrder(
            BOB + " " + BOB + " c@x.test delivered",
            BOB + " [forgotten] d@x.test delivered",
            BOB + " " + BOB + " e@x.test delivered",
            BOB + " bob+[forgotten]@example.com f@x.test delivered");
    assertThat(site.rows("MATCH ()-[s:SENT_FROM]->(ip) RETURN ip.address + ' ' + s.count"))
        .containsExactly(SHARED_IP + " 4");
    assertThat(site.rows("MATCH (d:Day) RETURN d.deliveries")).containsExactly("4");
  }

  @Test
  void othersKeepTheirRecordsWithHerNameBlanked() {
    assertThat(site.store().labels().all())
        .extracting(label -> label.account() + " " + label.author() + " " + label.note())
        .containsExactly(BOB + " [forgotten] Like [forgotten].");
    assertThat(
            site.rows(
                "MATCH (n:Case|Release|Exemption|Alert|Intervention) RETURN coalesce(n.account, n.name)"))
        .hasSize(5)
        .containsOnly(BOB);
    assertThat(site.rows("MATCH (q:SavedQuery) RETURN q.cypher"))
        .containsExactly("RETURN '[forgotten]'");
    assertThat(Team.of(site.data()).audit().latest("", "release", 9))
        .extracting(AuditLog.Entry::detail)
        .containsExactly(BOB, "[forgotten]");
  }

  @Test
  void neitherTheSameFileNorASecondRunFindsHer() {
    site.ingest(log);

    assertThat(forget().isNothing()).isTrue();
  }

  @Test
  void whatIsLeftCanBeRankedAgain() {
    site.rank();

    assertThat(site.rows("MATCH (a)-[:RANKED {day: date('2026-03-01')}]->() RETURN a.id"))
        .containsExactly(BOB);
  }

  private static ForgetJob.Erased forget() {
    List<String> warnings = new ArrayList<>();
    ForgetJob.Erased erased =
        new ForgetJob(site.store(), site.data()).run(new Address(ZELDA), done -> {}, warnings::add);
    assertThat(warnings).isEmpty();
    return erased;
  }

  private static void decideAboutBoth() {
    PolicyStore policy = PolicyStore.of(site.database().driver());
    Team team = Team.of(site.data());
    String note = "Like Zelda@example.com.";
    for (String id : List.of(ZELDA, BOB)) {
      Address account = new Address(id);
      Label label = new Label(account, DAY, LabelKind.SPAMMER);
      site.store().labels().add(List.of(Labels.Draft.of(label, ZELDA, note)));
      site.store().cases().assign(List.of(account), ZELDA);
      policy.releases().add(account, ZonedDateTime.now(ZoneOffset.UTC), "lead", note);
      policy.exemptions().add(id, "lead", note);
      Interventions.Kind kind = new Interventions.Kind(DAY, id, true, "hold", true);
      policy.interventions().add(List.of(new Interventions.Intervention(kind, 1, 1)));
      Alerts.Incident incident =
          new Alerts.Incident(Alerts.Kind.SUSPECT, id, DAY, 0.9, note, List.of(note));
      policy.alerts().raise(incident, DAY, Instant.now(), List.of("hook"));
      site.rows(
          "CREATE (:SavedQuery {name: 'Of %s', cypher: \"RETURN '%s'\"})".formatted(id, ZELDA));
      team.audit().add(ZELDA, "", "release", id);
    }
    team.tokens().add("script", Role.VIEWER, null, ZELDA);
  }

  /** Searches every property, the unpacked mail, and each file but Neo4j's own. */
  private static List<String> placesWith(String word) throws IOException {
    List<String> places = new ArrayList<>();
    for (Record row :
        site.database()
            .driver()
            .executableQuery(
                "MATCH (n) RETURN labels(n) AS kind, properties(n) AS all"
                    + " UNION ALL MATCH ()-[r]->() RETURN [type(r)] AS kind, properties(r) AS all")
            .execute()
            .records()) {
      Map<String, Object> properties = row.get("all").asMap();
      if (properties.values().stream().anyMatch(value -> has(value, word))) {
        places.add(row.get("kind").asList().toString());
      }
    }
    if (has(site.deliveries(), word)) {
      places.add("mail");
    }
    Path neo4j = site.data().path().resolve("neo4j");
    try (Stream<Path> all = Files.walk(site.data().path())) {
      // The empty ones are locks, which this process would lose by reading them.
      for (Path file :
          all.filter(f -> !f.startsWith(neo4j) && f.toFile().length() > 0 && Files.isRegularFile(f))
              .toList()) {
        boolean packed = file.toString().endsWith(".zst");
        try (InputStream raw = Files.newInputStream(file);
            InputStream in = packed ? new ZstdInputStream(raw) : raw) {
          if (has(in.readAllBytes(), word)) {
            places.add((packed ? file.getParent() : file).getFileName().toString());
          }
        }
      }
    }
    return places;
  }

  private static boolean has(Object value, String word) {
    String text = value instanceof byte[] bytes ? new String(bytes, ISO_8859_1) : value.toString();
    return text.toLowerCase(Locale.ROOT).contains(word);
  }
}

package io.sendwatch.service.policy;

import io.sendwatch.core.Address;
import io.sendwatch.core.LabelKind;
import io.sendwatch.ingest.Site;
import io.sendwatch.service.store.DailyScores;
import io.sendwatch.service.store.Evidence;
import io.sendwatch.service.store.Labels;
import io.sendwatch.service.store.Releases;
import io.sendwatch.service.store.Standing;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Builds snapshots of a small site, example.com, whose accounts go by their bare names. */
final class Situation {
  static final LocalDate TODAY = LocalDate.of(2026, 3, 15);
  static final Instant NOON = Instant.parse("2026-03-15T12:00:00Z");
  static final Rules ENFORCING = enforcing(Treatment.HOLD, 1);

  private final Map<LocalDate, Map<Address, Double>> scores = new HashMap<>();
  private final Set<Address> steady = new HashSet<>();
  private final Map<Address, Standing> labels = new HashMap<>();
  private final Map<Address, Releases.Release> releases = new HashMap<>();
  private final Set<String> exempt = new HashSet<>();

  static Rules enforcing(Treatment action, double cap) {
    return new Rules(true, action, 0.9, 0.5, 0.01, "smtp:[127.0.0.1]:10025", 2, cap);
  }

  static Address account(String name) {
    return new Address(name).qualified("example.com");
  }

  Situation scored(String name, double score) {
    return scored(name, score, 0);
  }

  Situation scored(String name, double score, int daysAgo) {
    scores
        .computeIfAbsent(TODAY.minusDays(daysAgo), day -> new HashMap<>())
        .put(account(name), score);
    return this;
  }

  Situation steady(String name) {
    steady.add(account(name));
    return this;
  }

  /** At noon. */
  Situation labelled(String name, LabelKind kind, boolean lapsed) {
    Evidence none = new Evidence(null, null, 0, 0, List.of());
    labels.put(
        account(name),
        new Standing(
            new Labels.Entry(
                name,
                account(name).id(),
                TODAY,
                TODAY,
                kind,
                "admin",
                "",
                NOON,
                1,
                null,
                null,
                none),
            lapsed));
    return this;
  }

  Situation released(String name, Instant at) {
    LocalDate day = LocalDate.ofInstant(at, ZoneOffset.UTC);
    releases.put(account(name), new Releases.Release(account(name).id(), day, at, "admin", ""));
    return this;
  }

  Situation exempt(String name) {
    exempt.add(name);
    return this;
  }

  Snapshot under(Rules rules) {
    return new Snapshot(
        rules,
        Site.hosting("example.com"),
        TODAY,
        new Scores(rules, scores, new DailyScores.History(100, steady)),
        new Overrides(labels, releases, exempt));
  }
}

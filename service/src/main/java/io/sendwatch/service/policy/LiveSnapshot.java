package io.sendwatch.service.policy;

import io.sendwatch.core.Address;
import io.sendwatch.ingest.Site;
import io.sendwatch.service.store.Exemptions;
import io.sendwatch.service.store.PolicyStore;
import io.sendwatch.service.store.Standing;
import io.sendwatch.service.store.Store;
import java.time.Clock;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a snapshot current. Scores and overrides are read apart, so that an analyst's word never
 * waits behind a million scores.
 */
public final class LiveSnapshot implements Supplier<Snapshot> {
  private final Rules rules;
  private final Store store;
  private final PolicyStore policyStore;
  private final Clock clock;
  private final ScoreCache cache;

  private volatile Scores scores;
  private volatile Snapshot snapshot;
  private Overrides overrides = Overrides.NONE;
  private @Nullable Version version;

  private record Version(long revision, LocalDate today, Scores scores) {}

  /** Reads everything once, so that nobody is ever told of an empty site by mistake. */
  public LiveSnapshot(Rules rules, Store store, PolicyStore policyStore, Clock clock) {
    this.rules = rules;
    this.store = store;
    this.policyStore = policyStore;
    this.clock = clock;
    cache = new ScoreCache(rules, policyStore.scores());
    Site site = store.settings().site();
    scores = cache.read(today(site));
    snapshot = new Snapshot(rules, site, today(site), scores, overrides);
    refresh();
  }

  @Override
  public Snapshot get() {
    return snapshot;
  }

  /** Reads new rankings, for the next {@link #refresh} to publish. One thread at a time. */
  public void readScores() {
    scores = cache.read(today(snapshot.site()));
  }

  /** Publishes a new snapshot if anything has changed. */
  public synchronized void refresh() {
    LocalDate today = today(snapshot.site());
    if (!today.equals(snapshot.today())) {
      // Before asking the database, so that scores expire even while it does not answer.
      snapshot = new Snapshot(rules, snapshot.site(), today, scores, overrides);
    }
    Version now = new Version(store.days().revision(), today, scores);
    if (!now.equals(version)) {
      overrides = readOverrides(today);
      snapshot = new Snapshot(rules, store.settings().site(), today, now.scores(), overrides);
      version = now;
    }
  }

  private Overrides readOverrides(LocalDate today) {
    Map<Address, Standing> labels = new HashMap<>(store.labels().inForce(today));
    // A label that lapsed on a day stays lapsed for as long as that day's score counts.
    for (int ago = 1; ago < rules.scoreDays(); ago++) {
      store
          .labels()
          .inForce(today.minusDays(ago))
          .forEach(
              (account, then) -> {
                if (then.lapsed()) {
                  labels.replace(account, new Standing(then.label(), false), then);
                }
              });
    }
    return new Overrides(
        labels,
        new HashMap<>(policyStore.releases().latest()),
        policyStore.exemptions().all().stream()
            .map(Exemptions.Exemption::name)
            .collect(Collectors.toSet()));
  }

  private LocalDate today(Site site) {
    return LocalDate.now(clock.withZone(site.dayZone()));
  }
}

package io.sendwatch.service.policy;

import io.sendwatch.core.Address;
import io.sendwatch.core.Window;
import io.sendwatch.service.store.DailyScores;
import java.time.Instant;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;

/** Reads from the graph only the days that were ranked since it last looked. For one thread. */
final class ScoreCache {
  private final Rules rules;
  private final DailyScores stored;

  private Map<LocalDate, Instant> freshVersions = Map.of();
  private Map<LocalDate, Instant> historyVersions = Map.of();
  private Map<LocalDate, Map<Address, Double>> days = Map.of();
  private DailyScores.History history = new DailyScores.History(0, Set.of());
  private Scores scores;

  ScoreCache(Rules rules, DailyScores stored) {
    this.rules = rules;
    this.stored = stored;
    scores = new Scores(rules, days, history);
  }

  /** The same object as last time, if nothing has changed. */
  Scores read(LocalDate today) {
    NavigableMap<LocalDate, Instant> versions = stored.rankedAt();
    Window past = new Window(today.minusDays(1), Rules.HISTORY_DAYS);
    Map<LocalDate, Instant> freshNow = during(versions, rules.freshDays(today));
    Map<LocalDate, Instant> historyNow = during(versions, past);
    if (freshNow.equals(freshVersions) && historyNow.equals(historyVersions)) {
      return scores;
    }
    Map<LocalDate, Map<Address, Double>> daysNow = new HashMap<>();
    freshNow.forEach(
        (day, version) ->
            daysNow.put(
                day, version.equals(freshVersions.get(day)) ? days.get(day) : stored.on(day)));
    if (!historyNow.equals(historyVersions)) {
      history = stored.history(past, rules.trustBelow(), Rules.DAYS_TO_TRUST);
    }
    days = daysNow;
    freshVersions = freshNow;
    historyVersions = historyNow;
    scores = new Scores(rules, days, history);
    return scores;
  }

  private static Map<LocalDate, Instant> during(
      NavigableMap<LocalDate, Instant> versions, Window window) {
    return versions.subMap(window.first(), true, window.last(), true);
  }
}

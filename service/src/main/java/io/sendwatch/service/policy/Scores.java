package io.sendwatch.service.policy;

import io.sendwatch.core.Address;
import io.sendwatch.service.policy.Assessment.Score;
import io.sendwatch.service.store.DailyScores;
import java.time.LocalDate;
import java.util.HashSet;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The model's side of a {@link Snapshot}. It is large, and changes only when a day is ranked. */
public final class Scores {
  private final NavigableMap<LocalDate, Map<Address, Double>> days;
  private final DailyScores.History history;
  private final Set<Address> notable = new HashSet<>();

  /** Takes the maps over, without a copy. */
  public Scores(
      Rules rules, Map<LocalDate, Map<Address, Double>> days, DailyScores.History history) {
    this.days = new TreeMap<>(days);
    this.history = history;
    for (Map<Address, Double> day : days.values()) {
      day.forEach(
          (account, score) -> {
            if (rules.isNotable(score)) {
              notable.add(account);
            }
          });
    }
  }

  /** The account's highest score from a day on, and the latest of equal ones. */
  @Nullable Score highest(Address account, LocalDate first) {
    Score highest = null;
    for (Map.Entry<LocalDate, Map<Address, Double>> day : days.tailMap(first, true).entrySet()) {
      Double score = day.getValue().get(account);
      if (score != null && (highest == null || score >= highest.value())) {
        highest = new Score(score, day.getKey());
      }
    }
    return highest;
  }

  /** The few accounts that have a {@linkplain Rules#isNotable notable} score. */
  Set<Address> notable() {
    return notable;
  }

  boolean isSteady(Address account) {
    return history.steady().contains(account);
  }

  /** How many accounts have sent lately. */
  long senders() {
    return days.values().stream().mapToLong(Map::size).reduce(history.senders(), Math::max);
  }
}

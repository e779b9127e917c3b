package io.sendwatch.ranking.trees;

import io.sendwatch.core.Address;
import io.sendwatch.core.LabelKind;
import io.sendwatch.core.features.Feature;
import io.sendwatch.ranking.AccountDay;
import io.sendwatch.ranking.Label;
import io.sendwatch.ranking.Tagged;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The site's own examples: which account-days are known to be spamming, and which taken not to be.
 */
final class TrainingSet {
  /**
   * A score of 0.08 from the prior. Losing a negative example costs less than keeping a wrong one.
   */
  private static final double SUSPECT_LOG_ODDS = -2.5;

  /** Below this the prior is already right, and a sample teaches as much as all would. */
  private static final double PLAIN_LOG_ODDS = -7;

  private static final int PLAIN_SAMPLE = 500;

  /** More doubtful account-days than this add training time and nothing else. */
  private static final int DOUBTFUL_SAMPLE = 50_000;

  /** A hijack is over within days; a newsletter keeps coming, and to the same readers. */
  private static final int DAYS_OF_A_HABIT = 4;

  /** An analyst has looked, which a filter's tag and its silence only suggest. */
  private static final int LABEL_WEIGHT = 10;

  private final List<Trees.Example> examples = new ArrayList<>();
  private final Set<Address> spammers = new HashSet<>();
  private final Set<Address> others = new HashSet<>();
  private int labelled;

  /** An account-day, how many it stands for, and what the prior makes of it. */
  record Row(AccountDay day, double weight, double priorLogOdds) {
    Address account() {
      return day.account();
    }
  }

  /**
   * Sorts account-days into examples.
   *
   * @param labels at most one for each account and day
   */
  TrainingSet(List<Row> history, List<Label> labels) {
    Map<Address, NavigableMap<LocalDate, LabelKind>> labelsByAccount = new HashMap<>();
    labels.forEach(
        l ->
            labelsByAccount
                .computeIfAbsent(l.account(), a -> new TreeMap<>())
                .put(l.day(), l.kind()));
    List<Row> ordinary = new ArrayList<>();
    for (Row row : history) {
      LabelKind label = labelFor(row.day().day(), labelsByAccount.get(row.account()));
      if (label == null && !row.day().isTagged()) {
        ordinary.add(row);
      } else if (label == null) {
        // A few tags on a day that looks ordinary are as likely to be the filter's slip.
        if (row.day().tagged() != Tagged.FEW || row.priorLogOdds() > 0) {
          add(row, true, 1);
        }
      } else if (label != LabelKind.UNSURE) {
        add(row, label.abusive(), LABEL_WEIGHT);
        labelled++;
      }
    }
    // A spammer's untagged days may be clean, or may be what the filter missed. They teach nothing.
    ordinary.removeIf(row -> spammers.contains(row.account()));
    ordinary.forEach(row -> others.add(row.account()));
    addSample(ordinary.stream().filter(row -> row.priorLogOdds() < PLAIN_LOG_ODDS), PLAIN_SAMPLE);
    addSample(doubtful(ordinary), DOUBTFUL_SAMPLE);
  }

  int spammers() {
    return spammers.size();
  }

  int others() {
    return others.size();
  }

  /** The number of account-days on which an analyst's word stands in for the filter's. */
  int labelled() {
    return labelled;
  }

  /** The examples, each starting from this share of the prior's log-odds. */
  List<Trees.Example> examples(double priorWeight) {
    return examples.stream()
        .map(
            e ->
                new Trees.Example(
                    e.features(), e.spammer(), e.weight(), priorWeight * e.baseLogOdds()))
        .toList();
  }

  /**
   * A label speaks for its own day. One that clears an account also covers the days before it, back
   * to its previous label, since the analyst saw them; later tags count again.
   */
  private static @Nullable LabelKind labelFor(
      LocalDate day, @Nullable NavigableMap<LocalDate, LabelKind> labels) {
    Map.Entry<LocalDate, LabelKind> next = labels == null ? null : labels.ceilingEntry(day);
    return next != null && (next.getKey().equals(day) || next.getValue().legitimate())
        ? next.getValue()
        : null;
  }

  /**
   * What the filter missed is untagged too, and as negative examples would teach the trees to
   * excuse the very accounts we look for. So a suspect day is left out, unless it is a habit.
   */
  private static Stream<Row> doubtful(List<Row> ordinary) {
    Predicate<Row> suspect = row -> row.priorLogOdds() > SUSPECT_LOG_ODDS;
    Predicate<Row> sameReaders =
        row -> row.day().features().get(Feature.NEW_RECIPIENT_SHARE) < 0.25;
    Map<Address, Long> repeats =
        ordinary.stream()
            .filter(suspect.and(sameReaders))
            .collect(Collectors.groupingBy(Row::account, Collectors.counting()));
    Predicate<Row> habit =
        sameReaders.and(row -> repeats.getOrDefault(row.account(), 0L) >= DAYS_OF_A_HABIT);
    return ordinary.stream()
        .filter(row -> row.priorLogOdds() >= PLAIN_LOG_ODDS)
        .filter(suspect.negate().or(habit));
  }

  private void addSample(Stream<Row> legitimate, int most) {
    List<Row> rows = legitimate.toList();
    int step = 1 + rows.size() / most;
    for (int i = 0; i < rows.size(); i += step) {
      add(rows.get(i), false, step * rows.get(i).weight());
    }
  }

  private void add(Row row, boolean spammer, double weight) {
    examples.add(new Trees.Example(row.day().features(), spammer, weight, row.priorLogOdds()));
    (spammer ? spammers : others).add(row.account());
  }
}

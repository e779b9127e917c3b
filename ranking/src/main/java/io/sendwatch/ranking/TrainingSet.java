package io.sendwatch.ranking;

import io.sendwatch.core.Address;
import io.sendwatch.core.LabelKind;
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
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The site's own examples: which account-days are known to be spamming, and which taken not to be.
 */
final class TrainingSet {
  /**
   * With fewer, trees learn those accounts rather than spamming, and the prior does better alone.
   */
  static final int MIN_SPAMMERS = 5;

  static final int MIN_OTHERS = 20;

  /** More ordinary account-days than this add training time and nothing else. */
  private static final int MAX_ORDINARY = 50_000;

  /** A hijack lasts a day or two; a newsletter keeps coming. */
  private static final int DAYS_OF_A_HABIT = 4;

  private final List<Known> known = new ArrayList<>();
  private final Set<Address> spammers = new HashSet<>();
  private final Set<Address> others = new HashSet<>();
  private int labelled;

  private record Known(Address account, Trees.Example example) {}

  /**
   * @param labels at most one for each account and day
   * @param suspectAmong picks out the account-days that look like spamming to the prior
   */
  TrainingSet(
      List<AccountDay> history, List<Label> labels, UnaryOperator<List<AccountDay>> suspectAmong) {
    Map<Address, NavigableMap<LocalDate, LabelKind>> labelsByAccount = new HashMap<>();
    labels.forEach(
        l ->
            labelsByAccount
                .computeIfAbsent(l.account(), a -> new TreeMap<>())
                .put(l.day(), l.kind()));

    List<AccountDay> ordinary = new ArrayList<>();
    for (AccountDay row : history) {
      LabelKind label = labelFor(row, labelsByAccount.get(row.account()));
      if (label == LabelKind.UNSURE) {
        continue;
      }
      if (label != null || row.tagged()) {
        add(row, label == null || label.abusive());
        labelled += label == null ? 0 : 1;
      } else {
        ordinary.add(row);
      }
    }
    // A spammer's untagged days may be clean, or may be what the filter missed. They teach nothing.
    ordinary.removeIf(row -> spammers.contains(row.account()));
    if (spammers() >= MIN_SPAMMERS) {
      ordinary.removeAll(likelyMissed(suspectAmong.apply(ordinary)));
    }
    int keepOneIn = 1 + ordinary.size() / MAX_ORDINARY;
    ordinary.stream()
        .filter(
            row ->
                Math.floorMod(row.account().id().hashCode() + row.day().toEpochDay(), keepOneIn)
                    == 0)
        .forEach(row -> add(row, false));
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

  boolean isEnough() {
    return spammers() >= MIN_SPAMMERS && others() >= MIN_OTHERS;
  }

  List<Trees.Example> examplesOf(Predicate<Address> accounts) {
    return known.stream().filter(k -> accounts.test(k.account())).map(Known::example).toList();
  }

  /**
   * A label speaks for its own day. One that clears an account also covers the days before it, back
   * to its previous label, since the analyst saw them; later tags count again.
   */
  private static @Nullable LabelKind labelFor(
      AccountDay row, @Nullable NavigableMap<LocalDate, LabelKind> labels) {
    Map.Entry<LocalDate, LabelKind> next = labels == null ? null : labels.ceilingEntry(row.day());
    return next != null && (next.getKey().equals(row.day()) || next.getValue().legitimate())
        ? next.getValue()
        : null;
  }

  /**
   * What the filter missed is untagged too, and as negative examples would teach the trees to
   * excuse the very accounts we look for. So a suspect day is left out, unless it is the account's
   * habit.
   */
  private static Set<AccountDay> likelyMissed(List<AccountDay> suspect) {
    return suspect.stream().collect(Collectors.groupingBy(AccountDay::account)).values().stream()
        .filter(days -> days.size() < DAYS_OF_A_HABIT)
        .flatMap(List::stream)
        .collect(Collectors.toSet());
  }

  private void add(AccountDay row, boolean spammer) {
    known.add(new Known(row.account(), new Trees.Example(row.profile(), spammer)));
    (spammer ? spammers : others).add(row.account());
  }
}

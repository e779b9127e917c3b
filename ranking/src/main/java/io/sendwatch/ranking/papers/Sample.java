package io.sendwatch.ranking.papers;

import static java.util.Objects.requireNonNull;

import io.sendwatch.core.Address;
import io.sendwatch.core.LabelKind;
import io.sendwatch.core.Window;
import io.sendwatch.core.Words;
import io.sendwatch.core.features.FeatureValues;
import io.sendwatch.ranking.Label;
import io.sendwatch.ranking.Ranking;
import io.sendwatch.ranking.Tagged;
import io.sendwatch.ranking.TooFewLabels;
import io.sendwatch.ranking.Traffic;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * As many legitimate accounts as spammers, which is how all these papers train. A spammer is an
 * account that the filter tagged, unless an analyst says otherwise.
 *
 * @param labelled how many of them are known by an analyst's word
 */
public record Sample(List<Example> examples, Window days, boolean hostedOnly, int labelled) {
  /** The fewest of each class that a three-fold search, or three neighbours, can work with. */
  static final int LEAST = 3;

  /** A sender's features, and its class. */
  public record Example(Address account, FeatureValues features, boolean spammer) {}

  /**
   * How to draw one.
   *
   * @param least the fewest of each class
   * @param most the most of each class
   * @param pure whether a spammer counts only if all of its mail was tagged
   */
  record Plan(int days, boolean hostedOnly, int least, int most, boolean pure, int seed) {

    Sample draw(LocalDate day, Traffic traffic, Predicate<Address> heldOut) {
      Window window = new Window(day, days);
      Map<Address, LabelKind> labels = new HashMap<>();
      traffic.labels(window).stream()
          .sorted(Comparator.comparing(Label::day))
          .forEach(label -> labels.put(label.account(), label.kind()));
      Map<Address, Tagged> tags = traffic.tags(window, hostedOnly);
      Predicate<Address> spams =
          account ->
              labels.containsKey(account)
                  ? labels.get(account).abusive()
                  : tags.containsKey(account) && (!pure || tags.get(account) == Tagged.ALL);
      Predicate<Address> legitimate =
          account ->
              labels.containsKey(account)
                  ? labels.get(account).legitimate()
                  : !tags.containsKey(account);
      String spammersAre =
          pure
              ? "spammers that are labelled, or tagged in all their mail,"
              : "tagged or labelled spammers";

      // Counted before the features are asked for, since those can take long.
      Stream<Address> named =
          Stream.concat(tags.keySet().stream(), labels.keySet().stream()).distinct();
      require((int) named.filter(spams.and(heldOut.negate())).count(), spammersAre, window);
      SortedMap<Address, FeatureValues> features = traffic.features(window, hostedOnly);
      List<Address> shuffled = new ArrayList<>(features.keySet());
      Collections.shuffle(shuffled, new Random(seed));
      shuffled.removeIf(heldOut);
      shuffled.sort(Comparator.comparing(account -> !labels.containsKey(account)));
      List<Address> spammers = shuffled.stream().filter(spams).toList();
      List<Address> others = shuffled.stream().filter(legitimate).toList();
      require(spammers.size(), spammersAre, window);
      require(others.size(), "other senders", window);

      int size = Math.min(most, Math.min(spammers.size(), others.size()));
      List<Address> chosen =
          Stream.of(spammers, others).flatMap(all -> all.stream().limit(size)).toList();
      return new Sample(
          chosen.stream()
              .map(a -> new Example(a, requireNonNull(features.get(a)), spams.test(a)))
              .toList(),
          window,
          hostedOnly,
          (int) chosen.stream().filter(labels::containsKey).count());
    }

    private void require(int found, String what, Window window) {
      if (found < least) {
        throw new TooFewLabels(least, what, found, window);
      }
    }
  }

  /** Those who sent on the window's last day, with their features over the whole window. */
  Stream<Map.Entry<Address, FeatureValues>> sendersOfLastDay(Traffic traffic) {
    Set<Address> sent = traffic.features(new Window(days.last(), 1), hostedOnly).keySet();
    return traffic.features(days, hostedOnly).entrySet().stream()
        .filter(s -> sent.contains(s.getKey()));
  }

  Set<Address> accounts() {
    return examples.stream().map(Example::account).collect(Collectors.toSet());
  }

  /** Says what a method was trained on. */
  Ranking.Training training(String method) {
    int each = examples.size() / 2;
    String period = days.days() == 1 ? "that day" : "the last " + days.days() + " days";
    return new Ranking.Training(
        method
            + ", trained on "
            + Words.count(each, "spammer")
            + " and as many other senders of "
            + period
            + ".",
        days,
        each,
        each,
        labelled);
  }
}

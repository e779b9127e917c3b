package io.sendwatch.ranking;

import io.sendwatch.core.Address;
import io.sendwatch.core.HostedDomains;
import io.sendwatch.core.features.FeatureCalculator;
import io.sendwatch.core.features.FeatureValues;
import io.sendwatch.core.graph.Cancellation;
import io.sendwatch.core.graph.MailGraph;
import io.sendwatch.core.outbox.SentMessage;
import io.sendwatch.simulator.Attack;
import io.sendwatch.simulator.Scenario;
import io.sendwatch.simulator.Simulation;
import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The model that a site starts with, trained from the simulator whenever it is needed. There is no
 * model file: the seed below is all there is to reproduce.
 */
final class Prior {
  /** Many more attacks than a real provider has, to have enough to learn from. Not the demo's. */
  private static final Scenario SCENARIO = new Scenario(7, 500, LocalDate.of(2020, 1, 6), 10, 14);

  private static final int ROUNDS = 80;

  private Prior() {}

  static Trees train() {
    List<Trees.Example> examples = new ArrayList<>();
    Deque<Simulation.Day> week = new ArrayDeque<>();
    Simulation.play(
        SCENARIO,
        day -> {
          week.add(day);
          if (week.size() > Profile.WEEK) {
            week.remove();
          }
          addExamples(day, week, examples);
        });
    String directions =
        IntStream.range(0, Profile.WIDTH)
            .mapToObj(column -> String.valueOf(direction(column)))
            .collect(Collectors.joining(",", "(", ")"));
    Map<String, Object> settings =
        Map.of(
            "eta",
            0.1,
            "max_depth",
            3,
            "colsample_bytree",
            0.5,
            "max_bin",
            64,
            "monotone_constraints",
            directions);
    return Trees.train(examples, settings, ROUNDS, null);
  }

  /** Shows each sender as sites see theirs: with a week of logs or one night, with IPs or none. */
  private static void addExamples(
      Simulation.Day day, Collection<Simulation.Day> week, List<Trees.Example> examples) {
    FeatureCalculator daily = features(List.of(day));
    FeatureCalculator weekly = features(week);
    Set<Address> spammers = day.attacks().stream().map(Attack::account).collect(Collectors.toSet());
    List<Address> senders =
        day.messages().stream()
            .map(m -> m.origin().login())
            .filter(Objects::nonNull)
            .distinct()
            .map(Address::of)
            .toList();
    boolean withIps = true;
    for (Address sender : senders) {
      Optional<FeatureValues> today = daily.of(sender);
      if (today.isPresent()) {
        boolean spammer = spammers.contains(sender);
        examples.add(
            new Trees.Example(
                profile(today.get(), weekly.of(sender).orElseThrow(), withIps), spammer));
        withIps = !withIps;
        examples.add(new Trees.Example(profile(today.get(), today.get(), withIps), spammer));
      }
    }
  }

  private static Profile profile(FeatureValues day, FeatureValues week, boolean withIps) {
    return new Profile(visible(day, withIps), visible(week, withIps));
  }

  /** What those who mail an account are like depends on the site, so the prior is not shown it. */
  private static FeatureValues visible(FeatureValues values, boolean withIps) {
    return FeatureValues.of(
        feature ->
            switch (feature) {
              case SO, SIOR, SIEBC -> Double.NaN;
              case IP_OUT_DEGREE, IP_WEIGHT_RATIO -> withIps ? values.get(feature) : Double.NaN;
              default -> values.get(feature);
            });
  }

  private static FeatureCalculator features(Collection<Simulation.Day> days) {
    MailGraph.Builder graph = new MailGraph.Builder();
    for (Simulation.Day day : days) {
      day.messages()
          .forEach(m -> graph.add(Address.of(m.sender()), SentMessage.of(m, m.deliveries())));
    }
    return new FeatureCalculator(
        graph.build(HostedDomains.of(Scenario.DOMAIN)), Cancellation.NEVER);
  }

  /**
   * Which way a column may push the score. Holding the trees to what is known of spammers keeps
   * them from learning the simulator's quirks, and lets them extend to volumes it never reaches.
   */
  private static int direction(int column) {
    return switch (Profile.feature(column)) {
      case OUT_COUNT, OUT_DEGREE -> Profile.isWeekly(column) ? 0 : 1;
      case IEBC, IP_OUT_DEGREE, IP_WEIGHT_RATIO -> 1;
      case IN_COUNT,
          IN_DEGREE,
          MEAN_OUT_WEIGHT,
          RECIPROCITY,
          INTERACTION_AVERAGE,
          CLUSTERING,
          IOR,
          INTERVAL_ENTROPY ->
          -1;
      default -> 0;
    };
  }
}

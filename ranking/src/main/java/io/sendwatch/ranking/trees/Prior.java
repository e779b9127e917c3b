package io.sendwatch.ranking.trees;

import io.sendwatch.core.Address;
import io.sendwatch.core.HostedDomains;
import io.sendwatch.core.Window;
import io.sendwatch.core.features.FeatureValues;
import io.sendwatch.ranking.MemoryTraffic;
import io.sendwatch.ranking.Traffic;
import io.sendwatch.simulator.Attack;
import io.sendwatch.simulator.Scenario;
import io.sendwatch.simulator.Simulation;
import io.sendwatch.simulator.Threat;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * The model that a site starts with, trained from the simulator by the build. No model is checked
 * in: the constants below are all there is to reproduce.
 */
public final class Prior {
  private static final int USERS = 220;
  private static final int DAYS = 17;

  /** Far more than any real site has, to have enough to learn from. */
  private static final double CAMPAIGNS_PER_DAY = 6;

  /**
   * Takes most of that excess back out of the log-odds, so that the top of a quiet day scores low.
   * Taking all of it would make small attacks look harmless.
   */
  private static final double RARITY = -1.5;

  /** Every so many days are also shown without their past, as a site's first night is. */
  private static final int FIRST_NIGHT_EVERY = 4;

  private static final int ROUNDS = 150;
  private static final Map<String, Object> SETTINGS =
      Map.of("eta", 0.1, "max_depth", 4, "colsample_bytree", 0.4);

  private static @Nullable Prior shared;

  private final Trees trees;

  private Prior(Trees trees) {
    this.trees = trees;
  }

  /** The prior that knows every kind of attack. */
  static synchronized Prior get() {
    if (shared == null) {
      shared = PriorFile.read().map(Prior::new).orElseGet(Prior::train);
    }
    return shared;
  }

  static Prior train() {
    return knowing(EnumSet.allOf(Attack.Kind.class));
  }

  Trees trees() {
    return trees;
  }

  /** A prior that has seen only these kinds, to measure how it does on the others. */
  public static Prior knowing(Set<Attack.Kind> kinds) {
    Threat threat = new Threat(CAMPAIGNS_PER_DAY, kinds, Threat.Filter.USUAL);
    List<Supplier<List<Trees.Example>>> sites = new ArrayList<>();
    for (Scenario.Site site : Scenario.Site.values()) {
      for (LogView view : LogView.values()) {
        int users = view == LogView.PARTIAL ? 3 * USERS : USERS;
        Scenario scenario =
            new Scenario(1L + sites.size(), site, users, LocalDate.of(2020, 1, 6), DAYS, threat);
        sites.add(() -> examples(scenario, view));
      }
    }
    List<Trees.Example> examples =
        sites.parallelStream().flatMap(site -> site.get().stream()).toList();
    return new Prior(Trees.train(examples, SETTINGS, ROUNDS));
  }

  double[] logOdds(List<FeatureValues> rows) {
    return DoubleStream.of(trees.logOdds(rows)).map(logOdds -> logOdds + RARITY).toArray();
  }

  /** As {@link Trees#contributions}. */
  float[][] contributions(List<FeatureValues> rows) {
    float[][] contributions = trees.contributions(rows);
    for (float[] row : contributions) {
      row[row.length - 1] += (float) RARITY;
    }
    return contributions;
  }

  private static List<Trees.Example> examples(Scenario scenario, LogView view) {
    MemoryTraffic traffic = new MemoryTraffic(HostedDomains.of(Scenario.DOMAIN));
    List<Trees.Example> examples = new ArrayList<>();
    Simulation.play(
        scenario,
        day -> {
          traffic.add(day.date(), view.of(day));
          Set<Address> spammers =
              day.attacks().stream().map(Attack::account).collect(Collectors.toSet());
          add(traffic, day.date(), spammers, examples);
          if (day.date().toEpochDay() % FIRST_NIGHT_EVERY == 0) {
            MemoryTraffic firstNight = new MemoryTraffic(HostedDomains.of(Scenario.DOMAIN));
            firstNight.add(day.date(), view.of(day));
            add(firstNight, day.date(), spammers, examples);
          }
        });
    return examples;
  }

  private static void add(
      Traffic traffic, LocalDate day, Set<Address> spammers, List<Trees.Example> examples) {
    traffic
        .features(new Window(day, 1), true)
        .forEach(
            (account, values) ->
                examples.add(new Trees.Example(values, spammers.contains(account), 1, 0)));
  }
}

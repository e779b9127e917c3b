package io.sendwatch.ranking.trees;

import io.sendwatch.core.features.Feature;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** The features that the trees see, and which way each may push a score. */
final class Columns {
  /** What those who mail an account are like says more about the site than about the account. */
  private static final Set<Feature> LEFT_OUT = EnumSet.of(Feature.SO, Feature.SIOR, Feature.SIEBC);

  static final List<Feature> ALL = Feature.ALL.stream().filter(f -> !LEFT_OUT.contains(f)).toList();

  private Columns() {}

  /**
   * XGBoost's monotone constraints. Holding the trees to what is known of spammers keeps them from
   * learning the simulator's quirks or a filter's mistakes, and extends them to volumes never seen.
   */
  static String directions() {
    return ALL.stream()
        .map(f -> String.valueOf(direction(f)))
        .collect(Collectors.joining(",", "(", ")"));
  }

  private static int direction(Feature feature) {
    return switch (feature) {
      case IN_COUNT,
          IN_DEGREE,
          MEAN_OUT_WEIGHT,
          RECIPROCITY,
          INTERACTION_AVERAGE,
          CLUSTERING,
          IOR,
          INTERVAL_ENTROPY,
          ANSWERED_SHARE,
          ACTIVE_DAYS,
          ACCOUNT_AGE ->
          -1;
      case MEDIAN_GAP, IDLE_DAYS, HISTORY_DAYS -> 0;
      default -> 1;
    };
  }
}

package io.sendwatch.ranking.trees;

import io.sendwatch.core.Parallel;
import io.sendwatch.core.features.FeatureValues;
import io.sendwatch.ranking.AccountDay;
import io.sendwatch.ranking.Ranking;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Turns a day's senders into suspects.
 *
 * @param priorWeight the share of the prior's log-odds that counts
 * @param site the trees that correct those; null if there are none
 */
record Scorer(Prior prior, double priorWeight, @Nullable Trees site) {
  /** SHAP values cost fifty times what a score does, and nobody reads further down than this. */
  private static final int EXPLAINED = 20_000;

  /** XGBoost copies what it is given, so a large day goes through in pieces. */
  private static final int ROWS_AT_ONCE = 50_000;

  List<Ranking.Suspect> suspects(List<AccountDay> senders) {
    double[] logOdds = new double[senders.size()];
    Parallel.forEachSlice(
        senders.size(),
        ROWS_AT_ONCE,
        slice -> {
          double[] some = logOdds(features(slice.of(senders)));
          System.arraycopy(some, 0, logOdds, slice.start(), some.length);
        });
    int[] order =
        IntStream.range(0, logOdds.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -logOdds[i]))
            .mapToInt(Integer::intValue)
            .toArray();
    float[][] contributions =
        contributions(
            features(IntStream.of(order).limit(EXPLAINED).mapToObj(senders::get).toList()));
    List<Ranking.Suspect> suspects = new ArrayList<>(order.length);
    for (int place = 0; place < order.length; place++) {
      AccountDay row = senders.get(order[place]);
      suspects.add(
          new Ranking.Suspect(
              row.account(),
              1 / (1 + Math.exp(-logOdds[order[place]])),
              place < EXPLAINED
                  ? Reasons.of(row.features(), contributions[place])
                  : Reasons.plain(row.features())));
    }
    return suspects;
  }

  private double[] logOdds(List<FeatureValues> rows) {
    double[] logOdds = prior.logOdds(rows);
    if (site != null) {
      double[] corrections = site.logOdds(rows);
      Arrays.setAll(logOdds, row -> priorWeight * logOdds[row] + corrections[row]);
    }
    return logOdds;
  }

  private float[][] contributions(List<FeatureValues> rows) {
    float[][] contributions = prior.contributions(rows);
    if (site != null) {
      float[][] corrections = site.contributions(rows);
      for (int row = 0; row < contributions.length; row++) {
        for (int column = 0; column < contributions[row].length; column++) {
          contributions[row][column] =
              (float) (priorWeight * contributions[row][column] + corrections[row][column]);
        }
      }
    }
    return contributions;
  }

  private static List<FeatureValues> features(List<AccountDay> rows) {
    return rows.stream().map(AccountDay::features).toList();
  }
}

package io.sendwatch.ranking;

import io.sendwatch.core.SendwatchException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import ml.dmlc.xgboost4j.java.Booster;
import ml.dmlc.xgboost4j.java.DMatrix;
import ml.dmlc.xgboost4j.java.XGBoost;
import ml.dmlc.xgboost4j.java.XGBoostError;
import org.jspecify.annotations.Nullable;

/**
 * Gradient-boosted trees over profiles, and the one class that touches XGBoost. Its output is in
 * log-odds, so trees that were trained to correct other trees simply add to them.
 */
final class Trees implements AutoCloseable {
  private static final Map<String, Object> ALWAYS =
      Map.of(
          "objective",
          "binary:logistic",
          "tree_method",
          "hist",
          // Log-odds of 0, so that all of the output is the trees' own.
          "base_score",
          0.5,
          // One thread adds up in one order, so the same input gives the same ranking.
          "nthread",
          1,
          "seed",
          1,
          "verbosity",
          0);

  private final Booster booster;

  private Trees(Booster booster) {
    this.booster = booster;
  }

  /** A profile, and whether it is a spammer's. */
  record Example(Profile profile, boolean spammer) {}

  /**
   * @param base trees whose output the new ones are to correct
   */
  static Trees train(
      List<Example> examples, Map<String, Object> settings, int rounds, @Nullable Trees base) {
    List<Profile> profiles = examples.stream().map(Example::profile).toList();
    float[] targets = new float[examples.size()];
    for (int i = 0; i < targets.length; i++) {
      targets[i] = examples.get(i).spammer() ? 1 : 0;
    }
    Map<String, Object> parameters = new HashMap<>(ALWAYS);
    parameters.putAll(settings);
    return withMatrix(
        profiles,
        matrix -> {
          matrix.setLabel(targets);
          if (base != null) {
            matrix.setBaseMargin(base.booster.predict(matrix, true));
          }
          return new Trees(XGBoost.train(matrix, parameters, rounds, new HashMap<>(), null, null));
        });
  }

  /**
   * For each profile, the SHAP value of each column and then the bias. They sum to its log-odds.
   */
  float[][] contributions(List<Profile> profiles) {
    return withMatrix(profiles, matrix -> booster.predictContrib(matrix, 0));
  }

  float[] logOdds(List<Profile> profiles) {
    float[][] rows = withMatrix(profiles, matrix -> booster.predict(matrix, true));
    float[] logOdds = new float[rows.length];
    IntStream.range(0, rows.length).forEach(i -> logOdds[i] = rows[i][0]);
    return logOdds;
  }

  @Override
  public void close() {
    booster.dispose();
  }

  private static <T> T withMatrix(List<Profile> profiles, MatrixWork<T> work) {
    float[] cells = new float[Math.multiplyExact(profiles.size(), Profile.WIDTH)];
    int next = 0;
    for (Profile profile : profiles) {
      for (int column = 0; column < Profile.WIDTH; column++) {
        cells[next++] = (float) profile.valuesOf(column).get(Profile.feature(column));
      }
    }
    try {
      DMatrix matrix = new DMatrix(cells, profiles.size(), Profile.WIDTH, Float.NaN);
      try {
        return work.apply(matrix);
      } finally {
        matrix.dispose();
      }
    } catch (XGBoostError e) {
      throw new IllegalStateException("XGBoost failed", e);
    } catch (LinkageError e) {
      throw new SendwatchException(
          "XGBoost's native library did not load. It needs OpenMP: install libgomp1 on Debian and Ubuntu,"
              + " libgomp on Red Hat, or libomp on macOS.",
          e);
    }
  }

  private interface MatrixWork<T> {
    T apply(DMatrix matrix) throws XGBoostError;
  }
}

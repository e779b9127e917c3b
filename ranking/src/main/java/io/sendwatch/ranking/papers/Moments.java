package io.sendwatch.ranking.papers;

import java.util.stream.DoubleStream;

/** The mean and the population variance of the values that are not missing; NaN if all are. */
record Moments(double mean, double variance) {
  static Moments of(DoubleStream values) {
    double[] known = values.filter(Double::isFinite).toArray();
    double mean = DoubleStream.of(known).average().orElse(Double.NaN);
    return new Moments(
        mean,
        DoubleStream.of(known).map(v -> (v - mean) * (v - mean)).average().orElse(Double.NaN));
  }
}

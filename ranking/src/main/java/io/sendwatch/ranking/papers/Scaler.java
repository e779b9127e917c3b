package io.sendwatch.ranking.papers;

import io.sendwatch.core.features.Feature;
import io.sendwatch.core.features.FeatureValues;
import java.util.Collection;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** Brings features to mean 0 and spread 1 over some senders. A missing value becomes the mean. */
final class Scaler {
  private final List<Feature> features;
  private final DoubleUnaryOperator transform;
  private final double[] means;
  private final double[] spreads;

  /**
   * Measures the senders.
   *
   * @param transform applied to each value first
   * @param spread gives the divisor from the variance
   */
  Scaler(
      List<Feature> features,
      Collection<FeatureValues> senders,
      DoubleUnaryOperator transform,
      DoubleUnaryOperator spread) {
    this.features = features;
    this.transform = transform;
    means = new double[features.size()];
    spreads = new double[features.size()];
    for (int i = 0; i < means.length; i++) {
      Feature feature = features.get(i);
      Moments moments =
          Moments.of(senders.stream().mapToDouble(s -> transform.applyAsDouble(s.get(feature))));
      means[i] = moments.mean();
      spreads[i] = spread.applyAsDouble(moments.variance());
    }
  }

  /**
   * For a kernel or a linear model, to which a few huge counts would make all others look alike.
   */
  static Scaler logarithmic(List<Feature> features, List<Sample.Example> examples) {
    return new Scaler(
        features,
        examples.stream().map(Sample.Example::features).toList(),
        Math::log1p,
        Math::sqrt);
  }

  double[] scale(FeatureValues sender) {
    double[] scaled = new double[means.length];
    for (int i = 0; i < scaled.length; i++) {
      double value = (transform.applyAsDouble(sender.get(features.get(i))) - means[i]) / spreads[i];
      scaled[i] = Double.isFinite(value) ? value : 0;
    }
    return scaled;
  }
}

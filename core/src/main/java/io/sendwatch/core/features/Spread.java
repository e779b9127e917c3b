package io.sendwatch.core.features;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * How one feature's values are spread among a day's senders.
 *
 * @param quantiles one for each of {@link #LEVELS}
 */
public record Spread(List<Double> quantiles) {
  /** Finer at the top, where suspects are. */
  public static final List<Double> LEVELS =
      List.of(0.01, 0.05, 0.25, 0.5, 0.75, 0.9, 0.95, 0.99, 0.999);

  /** Of the values that are not missing; empty if all are. */
  public static Optional<Spread> of(DoubleStream values) {
    double[] sorted = values.filter(value -> !Double.isNaN(value)).sorted().toArray();
    return sorted.length == 0
        ? Optional.empty()
        : Optional.of(
            new Spread(
                LEVELS.stream()
                    .map(level -> sorted[(int) Math.ceil(level * sorted.length) - 1])
                    .toList()));
  }

  /** Of each feature that any of these senders has. */
  public static Map<Feature, Spread> ofEach(List<FeatureValues> senders) {
    Map<Feature, Spread> spreads = new EnumMap<>(Feature.class);
    for (Feature feature : Feature.ALL) {
      of(senders.stream().mapToDouble(values -> values.get(feature)))
          .ifPresent(spread -> spreads.put(feature, spread));
    }
    return spreads;
  }

  public double median() {
    return quantiles.get(LEVELS.indexOf(0.5));
  }

  /** A share of the senders that the value is known to be above. */
  public double shareBelow(double value) {
    return IntStream.range(0, LEVELS.size())
        .filter(i -> quantiles.get(i) < value)
        .mapToDouble(LEVELS::get)
        .max()
        .orElse(0);
  }

  /** A share of the senders that the value is known to be below. */
  public double shareAbove(double value) {
    return IntStream.range(0, LEVELS.size())
        .filter(i -> quantiles.get(i) > value)
        .mapToDouble(i -> 1 - LEVELS.get(i))
        .max()
        .orElse(0);
  }
}

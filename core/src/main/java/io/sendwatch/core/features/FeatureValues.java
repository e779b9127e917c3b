package io.sendwatch.core.features;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** One account's value of every feature, over one window. */
public final class FeatureValues {
  private final double[] values;

  private FeatureValues(double[] values) {
    this.values = values;
  }

  public static FeatureValues of(ToDoubleFunction<Feature> value) {
    double[] values = new double[Feature.ALL.size()];
    Arrays.setAll(values, i -> value.applyAsDouble(Feature.ALL.get(i)));
    return new FeatureValues(values);
  }

  /** Reads what {@link #toMap} gives. */
  public static FeatureValues fromMap(Map<String, ?> byKey) {
    return of(f -> byKey.get(f.key()) instanceof Number n ? n.doubleValue() : Double.NaN);
  }

  /** The value, or NaN if it is missing. */
  @SuppressWarnings("EnumOrdinal") // The position never leaves this object.
  public double get(Feature feature) {
    return values[feature.ordinal()];
  }

  /** The values by key: counts as longs, the rest as doubles, missing ones absent. */
  public Map<String, Object> toMap() {
    Map<String, Object> byKey = new LinkedHashMap<>();
    for (Feature feature : Feature.ALL) {
      double value = get(feature);
      if (!Double.isNaN(value)) {
        byKey.put(feature.key(), feature.isCount() ? (Object) (long) value : (Object) value);
      }
    }
    return byKey;
  }
}

package io.sendwatch.ranking;

import io.sendwatch.core.Address;
import io.sendwatch.core.features.FeatureValues;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Account-days with features chosen by hand. */
final class Profiles {
  static final LocalDate DAY = LocalDate.of(2026, 3, 10);

  private Profiles() {}

  /** An account that mailed so many addresses once, of which so many wrote back. */
  static Profile mailed(int recipients, int replies, Map<String, Object> more) {
    Map<String, Object> values = new HashMap<>();
    double share = replies / (double) recipients;
    values.putAll(
        Map.of(
            "out_count",
            recipients,
            "out_degree",
            recipients,
            "in_count",
            replies,
            "in_degree",
            replies,
            "mean_out_weight",
            1));
    values.putAll(
        Map.of("reciprocity", share, "interaction_average", share, "ior", share, "clustering", 0));
    values.put("iebc", Math.log((1.0 + recipients) / (1.0 + replies)) / Math.log(2));
    values.putAll(more);
    FeatureValues features = FeatureValues.fromMap(values);
    return new Profile(features, features);
  }

  static AccountDay row(String name, LocalDate day, Profile profile, boolean tagged) {
    return new AccountDay(account(name), day, profile, tagged);
  }

  static Address account(String name) {
    return new Address(name + "@example.com");
  }

  static List<AccountDay> ordinary(int count) {
    return IntStream.range(0, count)
        .mapToObj(
            i -> row("user" + i, DAY, mailed(2 + i % 7, 1 + i % 2, Map.of("so", 5 + i % 9)), false))
        .toList();
  }
}

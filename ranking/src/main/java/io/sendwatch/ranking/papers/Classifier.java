package io.sendwatch.ranking.papers;

import io.sendwatch.core.Address;
import io.sendwatch.core.features.Feature;
import io.sendwatch.core.features.FeatureValues;
import io.sendwatch.ranking.Ranking;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Something trained that tells spammers from others. */
@FunctionalInterface
public interface Classifier {
  /** From 0 to 1; above 0.5 is a spammer. */
  double score(FeatureValues features);

  /** Scores senders, giving as the reason the values of the features that it looked at. */
  default Stream<Ranking.Suspect> suspects(
      Stream<Map.Entry<Address, FeatureValues>> senders, List<Feature> seen) {
    return senders.map(
        s ->
            new Ranking.Suspect(
                s.getKey(), score(s.getValue()), List.of(s.getValue().describe(seen))));
  }
}

package io.sendwatch.ranking.trees;

import io.sendwatch.core.features.FeatureValues;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Chooses what to say of a score: the topics whose SHAP values raised it most. */
final class Reasons {
  private static final int MOST = 3;

  /** In log-odds. Less than this hardly moves a score, and would only pad the list. */
  private static final double WORTH_SAYING = 0.1;

  private Reasons() {}

  /** Strongest first. If nothing raised the score, it says just whom the account mailed. */
  static List<String> of(FeatureValues values, float[] contributions) {
    Map<Topic, Double> byTopic = new EnumMap<>(Topic.class);
    for (int column = 0; column < Columns.ALL.size(); column++) {
      Topic topic = Topic.of(Columns.ALL.get(column));
      if (topic != null) {
        byTopic.merge(topic, (double) contributions[column], Double::sum);
      }
    }
    Sentences sentences = new Sentences(values);
    List<String> reasons =
        byTopic.entrySet().stream()
            .filter(topic -> topic.getValue() >= WORTH_SAYING)
            .sorted(Map.Entry.<Topic, Double>comparingByValue().reversed())
            .map(topic -> sentences.on(topic.getKey()))
            .filter(Objects::nonNull)
            .limit(MOST)
            .toList();
    return reasons.isEmpty() ? plain(values) : reasons;
  }

  /** Just whom the account mailed. */
  static List<String> plain(FeatureValues values) {
    return List.of(new Sentences(values).audience());
  }
}

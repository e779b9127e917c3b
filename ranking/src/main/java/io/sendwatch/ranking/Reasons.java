package io.sendwatch.ranking;

import static java.util.Objects.requireNonNull;

import io.sendwatch.core.Words;
import io.sendwatch.core.features.Feature;
import io.sendwatch.core.features.FeatureValues;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Puts the SHAP values that raised a score into words, with the account's own numbers. */
final class Reasons {
  private static final int MOST = 3;

  /** In log-odds. Less than this hardly moves a score, and would only pad the list. */
  private static final double WORTH_SAYING = 0.05;

  /**
   * Small counts alone make ordinary accounts' outside and hosted ratios differ several times over.
   */
  private static final double NOTABLE_IMBALANCE = 10;

  private Reasons() {}

  /** Strongest first. If nothing raised the score, it says just whom the account mailed. */
  static List<String> of(Profile profile, float[] contributions) {
    // Features that make the same point count together, and the strongest chooses the window.
    Map<Feature, Double> byTopic = new EnumMap<>(Feature.class);
    Map<Feature, Integer> strongest = new EnumMap<>(Feature.class);
    for (int column = 0; column < Profile.WIDTH; column++) {
      Feature topic = topic(Profile.feature(column));
      if (!Double.isNaN(profile.valuesOf(column).get(topic))) {
        byTopic.merge(topic, (double) contributions[column], Double::sum);
        strongest.merge(topic, column, (a, b) -> contributions[b] > contributions[a] ? b : a);
      }
    }
    List<String> reasons =
        byTopic.entrySet().stream()
            .filter(topic -> topic.getValue() >= WORTH_SAYING)
            .sorted(Map.Entry.<Feature, Double>comparingByValue().reversed())
            .limit(MOST)
            .map(
                topic ->
                    reason(topic.getKey(), profile, requireNonNull(strongest.get(topic.getKey()))))
            .toList();
    return reasons.isEmpty() ? List.of(sentence(Feature.OUT_DEGREE, profile.day())) : reasons;
  }

  private static Feature topic(Feature feature) {
    return switch (feature) {
      case RECIPROCITY, INTERACTION_AVERAGE -> Feature.OUT_DEGREE;
      case IN_COUNT, IOR, IEBC -> Feature.OUT_COUNT;
      default -> feature;
    };
  }

  private static String reason(Feature topic, Profile profile, int column) {
    String sentence = sentence(topic, profile.valuesOf(column));
    boolean trueOfTheDay =
        !Double.isNaN(profile.day().get(topic)) && sentence.equals(sentence(topic, profile.day()));
    return trueOfTheDay ? sentence : "over " + Profile.WEEK + " days, " + sentence;
  }

  private static String sentence(Feature topic, FeatureValues values) {
    double value = values.get(topic);
    long count = Math.round(value);
    return switch (topic) {
      case OUT_DEGREE -> recipients(count, wroteBack(values));
      case OUT_COUNT -> balance(count, values);
      case IN_DEGREE ->
          count == 0
              ? "heard from nobody"
              : "heard from " + Words.count(count, "address", "addresses");
      case MEAN_OUT_WEIGHT -> repeats(Math.round(values.get(Feature.OUT_DEGREE)), value);
      case CLUSTERING -> contacts(values);
      case SO -> "those who mail it sent " + decimal(value) + " deliveries each on average";
      case SIOR -> "those who mail it receive " + decimal(value) + " deliveries for each they send";
      case SIEBC ->
          "those who mail it treat outside and hosted addresses "
              + (value < 1 ? "alike" : "differently")
              + " (imbalance "
              + decimal(value)
              + ")";
      case IP_OUT_DEGREE ->
          "its main IP carried mail for " + Words.count(count, "sender and recipient pair");
      case IP_WEIGHT_RATIO -> "sent " + percent(value) + " of the mail from its main IP";
      case INTERVAL_ENTROPY ->
          "the gaps between its messages "
              + (value < 1 ? "hardly vary" : "vary")
              + " (entropy "
              + decimal(value)
              + ")";
      default -> topic.title().toLowerCase(Locale.ROOT) + ": " + decimal(value);
    };
  }

  private static String recipients(long mailed, long wroteBack) {
    if (mailed == 1) {
      return "mailed 1 address, which " + (wroteBack == 0 ? "did not write back" : "wrote back");
    }
    return "mailed "
        + Words.number(mailed)
        + " addresses, "
        + orNone(wroteBack)
        + " of which wrote back";
  }

  private static String balance(long sent, FeatureValues values) {
    String counts =
        "sent "
            + Words.count(sent, "delivery", "deliveries")
            + " and received "
            + orNone(Math.round(values.get(Feature.IN_COUNT)));
    double fold = Math.pow(2, values.get(Feature.IEBC));
    return fold >= NOTABLE_IMBALANCE
        ? counts + " (" + decimal(fold) + "-fold outside/hosted imbalance)"
        : counts;
  }

  private static String repeats(long recipients, double times) {
    String whom =
        recipients == 1
            ? "its 1 recipient"
            : "each of its " + Words.number(recipients) + " recipients";
    return "mailed "
        + whom
        + (times == 1
            ? " only once"
            : times < 1.05 ? " about once" : " " + decimal(times) + " times on average");
  }

  private static String contacts(FeatureValues values) {
    long contacts =
        Math.round(values.get(Feature.OUT_DEGREE) + values.get(Feature.IN_DEGREE))
            - wroteBack(values);
    if (contacts < 2) {
      return "had only 1 contact";
    }
    if (values.get(Feature.CLUSTERING) > 0) {
      return percent(values.get(Feature.CLUSTERING))
          + " of the pairs among its "
          + Words.number(contacts)
          + " contacts mailed each other";
    }
    return "none of its " + Words.number(contacts) + " contacts mailed each other";
  }

  private static long wroteBack(FeatureValues values) {
    return Math.round(values.get(Feature.RECIPROCITY) * values.get(Feature.OUT_DEGREE));
  }

  private static String orNone(long count) {
    return count == 0 ? "none" : Words.number(count);
  }

  private static String decimal(double value) {
    return value >= 10
        ? Words.number(Math.round(value))
        : new BigDecimal(value).round(new MathContext(2)).stripTrailingZeros().toPlainString();
  }

  private static String percent(double share) {
    return share < 0.01 ? "under 1%" : (int) (share * 100) + "%";
  }
}

package io.sendwatch.ranking.papers;

import io.sendwatch.core.Address;
import io.sendwatch.core.Numbers;
import io.sendwatch.core.Window;
import io.sendwatch.core.Words;
import io.sendwatch.core.features.Feature;
import io.sendwatch.core.features.FeatureValues;
import io.sendwatch.ranking.Model;
import io.sendwatch.ranking.Parameters;
import io.sendwatch.ranking.Ranking;
import io.sendwatch.ranking.Traffic;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import weka.core.EuclideanDistance;
import weka.core.Instance;
import weka.core.Instances;
import weka.core.neighboursearch.LinearNNSearch;

/**
 * Lam and Yeung's legitimacy score: the labels of a sender's nearest labelled neighbours, weighted
 * by Gaussian similarity, from -1 for a spammer to 1.
 */
public final class Lam implements Model {
  /** In the order of the paper's weights. */
  static final List<Feature> FEATURES =
      List.of(
          Feature.IN_COUNT,
          Feature.OUT_COUNT,
          Feature.IN_DEGREE,
          Feature.OUT_DEGREE,
          Feature.RECIPROCITY,
          Feature.INTERACTION_AVERAGE,
          Feature.CLUSTERING);

  private final int k;
  private final double sigma;
  private final List<Double> weights;
  private final boolean byVariance;
  private final Sample.Plan plan;

  public Lam(Parameters parameters) {
    k = parameters.whole("k", 3, 1, 1000, "The number of neighbours.");
    sigma = parameters.number("sigma", 1, 0.001, 1000, "The width of the Gaussian.");
    weights =
        parameters.list(
            "weights",
            "1,1,1,1,1,10,15",
            w -> Numbers.decimal(w, 0, 1000),
            "For " + FEATURES.stream().map(Feature::key).collect(Collectors.joining(", ")) + ".");
    if (weights.size() != FEATURES.size()) {
      throw new IllegalArgumentException(
          "weights takes " + FEATURES.size() + " numbers, not " + weights.size());
    }
    byVariance =
        parameters.either("scaling", "deviation", "variance", "What features are divided by.");
    plan =
        new Sample.Plan(
            parameters.days("window", 28, "The days that features and labels are taken from."),
            !parameters.either(
                "senders", "hosted", "all", "Whether outside senders are scored too."),
            k,
            parameters.whole(
                "labels", Math.max(120, k), k, 100_000, "The most labelled senders of each class."),
            false,
            parameters.seed());
  }

  @Override
  public Ranking rank(LocalDate day, Traffic traffic, Predicate<Address> heldOut) {
    Sample sample = plan.draw(day, traffic, heldOut);
    Set<Address> today = traffic.features(new Window(day, 1), plan.hostedOnly()).keySet();
    // In the order of the legitimacy itself, whose smallest differences a score cannot hold.
    List<Ranking.Suspect> suspects =
        legitimacy(traffic.features(sample.days(), plan.hostedOnly()), sample.examples())
            .entrySet()
            .stream()
            .filter(sender -> today.contains(sender.getKey()))
            .sorted(Map.Entry.comparingByValue())
            .map(
                s ->
                    new Ranking.Suspect(
                        s.getKey(),
                        (1 - s.getValue()) / 2,
                        List.of(String.format(Locale.ROOT, "legitimacy %.3g", s.getValue()))))
            .toList();
    return new Ranking(
        day, sample.training("Lam and Yeung's " + Words.count(k, "nearest neighbour")), suspects);
  }

  /** Every sender's legitimacy. A labelled one is judged by its neighbours, without itself. */
  public SortedMap<Address, Double> legitimacy(
      SortedMap<Address, FeatureValues> senders, List<Sample.Example> labelled) {
    Scaler scaler =
        new Scaler(FEATURES, senders.values(), v -> v, byVariance ? v -> v : Math::sqrt);
    List<Sample.Example> shuffled = new ArrayList<>(labelled);
    // Of equally near neighbours the search gives the first ones, which the paper picks at random.
    Collections.shuffle(shuffled, new Random(plan.seed()));
    Instances table = Weka.table(FEATURES.size());
    Map<Address, Instance> rows = new HashMap<>();
    for (Sample.Example example : shuffled) {
      table.add(Weka.row(table, weighted(scaler, example.features()), example.spammer()));
      rows.put(example.account(), table.lastInstance());
    }
    EuclideanDistance distance = new EuclideanDistance(table);
    distance.setDontNormalize(true);
    LinearNNSearch search = new LinearNNSearch(table);
    Weka.call(
        () -> {
          search.setDistanceFunction(distance);
          return search;
        });

    SortedMap<Address, Double> scores = new TreeMap<>();
    senders.forEach(
        (account, features) -> {
          Instance row =
              rows.getOrDefault(account, Weka.row(table, weighted(scaler, features), false));
          scores.put(account, Weka.call(() -> vote(search, row)));
        });
    double largest =
        scores.entrySet().stream()
            .filter(s -> !rows.containsKey(s.getKey()))
            .mapToDouble(s -> Math.abs(s.getValue()))
            .max()
            .orElse(0);
    scores.replaceAll(
        (account, score) -> largest == 0 ? score : Math.max(-1, Math.min(1, score / largest)));
    return scores;
  }

  /** The search passes over a row that is itself in the table. */
  private double vote(LinearNNSearch search, Instance row) throws Exception {
    Instances nearest = search.kNearestNeighbours(row, k);
    double[] distances = search.getDistances();
    double sum = 0;
    for (int i = 0; i < Math.min(k, nearest.size()); i++) {
      double similarity = Math.exp(-distances[i] * distances[i] / (2 * sigma * sigma));
      sum += Weka.isSpammer(nearest.get(i)) ? -similarity : similarity;
    }
    return sum / k;
  }

  private double[] weighted(Scaler scaler, FeatureValues features) {
    double[] values = scaler.scale(features);
    Arrays.setAll(values, i -> values[i] * weights.get(i));
    return values;
  }
}

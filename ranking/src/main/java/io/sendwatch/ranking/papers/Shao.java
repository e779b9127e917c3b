package io.sendwatch.ranking.papers;

import io.sendwatch.core.Address;
import io.sendwatch.core.features.Feature;
import io.sendwatch.ranking.Model;
import io.sendwatch.ranking.Parameters;
import io.sendwatch.ranking.Ranking;
import io.sendwatch.ranking.Traffic;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import weka.classifiers.functions.Logistic;

/**
 * Shao et al.: the egocentric and IP features that Fisher's criterion finds most telling, and the
 * entropy of the sending intervals, in an SVM or a logistic regression.
 */
public final class Shao implements Model {
  /** The paper's Table 1, and then the further egocentric features that it chose those among. */
  private static final String CANDIDATES =
      "out_degree,mean_out_weight,in_degree,reciprocity,ip_out_degree,ip_weight_ratio,out_count,in_count,ior,interaction_average";

  private final List<Feature> candidates;
  private final int select;
  private final boolean timed;
  private final Sample.Plan plan;
  private final @Nullable Svm svm;
  private final boolean searches;

  /** A trained classifier, the features it looks at, and how to name it. */
  public record Trained(Classifier classifier, List<Feature> features, String method) {}

  private Shao(Parameters parameters, @Nullable Svm svm) {
    this.svm = svm;
    searches =
        svm != null
            && !parameters.either(
                "search",
                "grid",
                "none",
                "Whether gamma and cost are tuned, from a tenth to ten times.");
    candidates =
        parameters.list("features", CANDIDATES, Feature::of, "The features to select among.");
    select =
        parameters.whole("select", 6, 1, Feature.ALL.size(), "How many Fisher's criterion keeps.");
    timed = !parameters.either("time", "yes", "no", "Whether interval_entropy is added to those.");
    plan =
        new Sample.Plan(
            parameters.days("window", 7, "The days that features and labels are taken from."),
            !parameters.either(
                "senders", "hosted", "all", "Whether outside senders are scored too."),
            Sample.LEAST,
            Svm.mostLabels(parameters),
            false,
            parameters.seed());
  }

  public static Shao withSvm(Parameters parameters) {
    return new Shao(parameters, Svm.from(parameters, 0.1, 1.3));
  }

  public static Shao withLogisticRegression(Parameters parameters) {
    return new Shao(parameters, null);
  }

  @Override
  public Ranking rank(LocalDate day, Traffic traffic, Predicate<Address> heldOut) {
    Sample sample = plan.draw(day, traffic, heldOut);
    Trained trained = train(sample.examples());
    return Ranking.of(
        day,
        sample.training(trained.method()),
        trained.classifier().suspects(sample.sendersOfLastDay(traffic), trained.features()));
  }

  public Trained train(List<Sample.Example> examples) {
    Stream<Feature> selected =
        candidates.stream()
            .sorted(Comparator.comparingDouble((Feature f) -> fisher(f, examples)).reversed())
            .limit(select);
    List<Feature> features =
        Stream.concat(selected, timed ? Stream.of(Feature.INTERVAL_ENTROPY) : Stream.empty())
            .distinct()
            .toList();
    Scaler scaler = Scaler.logarithmic(features, examples);
    String on = " on " + features.stream().map(Feature::key).collect(Collectors.joining(", "));
    if (svm == null) {
      return new Trained(
          Weka.train(Logistic::new, examples, scaler::scale), features, "Logistic regression" + on);
    }
    Svm tuned = searches ? svm.search(examples, scaler) : svm;
    String name =
        String.format(Locale.ROOT, "An SVM (gamma %.3g, cost %.3g)", tuned.gamma(), tuned.cost());
    return new Trained(tuned.train(examples, scaler), features, name + on);
  }

  /** The squared distance between the classes' means, over the sum of their variances. */
  static double fisher(Feature feature, List<Sample.Example> examples) {
    Function<Boolean, Moments> ofClass =
        spammer ->
            Moments.of(
                examples.stream()
                    .filter(e -> e.spammer() == spammer)
                    .mapToDouble(e -> Math.log1p(e.features().get(feature))));
    Moments spammers = ofClass.apply(true);
    Moments others = ofClass.apply(false);
    double criterion =
        Math.pow(spammers.mean() - others.mean(), 2) / (spammers.variance() + others.variance());
    return Double.isNaN(criterion) ? 0 : criterion;
  }
}

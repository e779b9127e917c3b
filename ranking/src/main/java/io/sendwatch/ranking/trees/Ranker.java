package io.sendwatch.ranking.trees;

import io.sendwatch.core.Address;
import io.sendwatch.core.Window;
import io.sendwatch.core.Words;
import io.sendwatch.core.features.FeatureValues;
import io.sendwatch.ranking.AccountDay;
import io.sendwatch.ranking.Model;
import io.sendwatch.ranking.Parameters;
import io.sendwatch.ranking.Ranking;
import io.sendwatch.ranking.Traffic;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The prior's log-odds, corrected by trees that are trained on the site. With no spammer known they
 * learn only what is ordinary there; each one that becomes known shifts weight from the prior to
 * them.
 */
public final class Ranker implements Model {
  /** With fewer accounts than this, trees learn those accounts rather than the site. */
  static final int MIN_OTHERS = 20;

  /** However much a site knows, the prior knows of attacks that the site has not met. */
  private static final double LEAST_PRIOR_WEIGHT = 0.6;

  /** The number of known spammers at which half of the shift is done. */
  private static final double HALF_SHIFT = 30;

  /** Shallow and strongly regularised: a site has few spammers, and its filter's tags are noisy. */
  private static final Map<String, Object> SETTINGS =
      Map.of(
          "eta",
          0.15,
          "max_depth",
          3,
          "lambda",
          5,
          "min_child_weight",
          0,
          "max_delta_step",
          2,
          "colsample_bytree",
          0.5);

  private static final int TRAINING_DAYS = 28;
  private static final int ROUNDS = 50;

  private final Supplier<Prior> prior;
  private final int days;
  private final int rounds;

  private Ranker(Supplier<Prior> prior, int days, int rounds) {
    this.prior = prior;
    this.days = days;
    this.rounds = rounds;
  }

  public static Model learning(Parameters parameters) {
    return new Ranker(
        Prior::get,
        parameters.days("days", TRAINING_DAYS, "The days that the site's trees learn from."),
        parameters.whole("trees", ROUNDS, 1, 10_000, "How many trees are trained on the site."));
  }

  /** The default model, but on another prior. */
  public static Model on(Prior prior) {
    return new Ranker(() -> prior, TRAINING_DAYS, ROUNDS);
  }

  public static Model priorOnly() {
    return new Ranker(Prior::get, 1, 0);
  }

  @Override
  public Ranking rank(LocalDate day, Traffic traffic, Predicate<Address> heldOut) {
    Window window = new Window(day, days);
    TrainingSet site =
        new TrainingSet(
            rounds == 0 ? List.of() : history(window, traffic, heldOut), traffic.labels(window));
    List<AccountDay> senders = traffic.senders(day);
    List<FeatureValues> rows = senders.stream().map(AccountDay::features).toList();
    float[][] contributions = prior.get().contributions(rows);
    if (site.others() >= MIN_OTHERS && !rows.isEmpty()) {
      double weight = priorWeight(site);
      try (Trees trees = Trees.train(site.examples(weight), SETTINGS, rounds)) {
        correct(contributions, weight, trees.contributions(rows));
      }
    }
    return Ranking.of(
        day,
        new Ranking.Training(
            describe(site), window, site.spammers(), site.others(), site.labelled()),
        IntStream.range(0, rows.size()).mapToObj(i -> suspect(senders.get(i), contributions[i])));
  }

  private List<TrainingSet.Row> history(
      Window window, Traffic traffic, Predicate<Address> heldOut) {
    List<AccountDay> rows =
        window.dates().stream()
            .flatMap(date -> traffic.senders(date).stream())
            .filter(row -> !heldOut.test(row.account()))
            .toList();
    double[] logOdds = prior.get().logOdds(rows.stream().map(AccountDay::features).toList());
    return IntStream.range(0, rows.size())
        .mapToObj(i -> new TrainingSet.Row(rows.get(i), logOdds[i]))
        .toList();
  }

  private static double priorWeight(TrainingSet site) {
    return 1 - (1 - LEAST_PRIOR_WEIGHT) * site.spammers() / (site.spammers() + HALF_SHIFT);
  }

  private static void correct(float[][] prior, double weight, float[][] corrections) {
    for (int row = 0; row < prior.length; row++) {
      for (int column = 0; column < prior[row].length; column++) {
        prior[row][column] = (float) (weight * prior[row][column] + corrections[row][column]);
      }
    }
  }

  private static Ranking.Suspect suspect(AccountDay row, float[] contributions) {
    double logOdds =
        IntStream.range(0, contributions.length).mapToDouble(i -> contributions[i]).sum();
    return new Ranking.Suspect(
        row.account(), 1 / (1 + Math.exp(-logOdds)), Reasons.of(row.features(), contributions));
  }

  private String describe(TrainingSet site) {
    String simulated = "Trained on simulated attacks";
    if (rounds == 0) {
      return simulated + " only.";
    }
    String period = " in the last " + Words.count(days, "day");
    if (site.others() < MIN_OTHERS) {
      return simulated
          + " only. Learning from this site takes "
          + MIN_OTHERS
          + " ordinary accounts"
          + period
          + "; it has "
          + site.others()
          + ".";
    }
    String known =
        site.spammers() == 0
            ? Words.count(site.others(), "ordinary account")
                + period
                + "; it has no tagged or labelled spammer yet"
            : Words.count(site.spammers(), "tagged or labelled spammer")
                + " and "
                + Words.count(site.others(), "other account")
                + period;
    String labels =
        site.labelled() == 0
            ? ""
            : " Analysts' labels cover " + Words.count(site.labelled(), "account-day") + ".";
    return simulated + ", then on this site's " + known + "." + labels;
  }
}

package io.sendwatch.ranking;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sendwatch.core.Address;
import io.sendwatch.core.Window;
import io.sendwatch.core.Words;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * Ranks a day's senders: the prior's log-odds, corrected by trees trained on the site's own tags
 * and labels once there are enough of them.
 *
 * <p>The site's trees are cross-fitted by account. An account is scored by trees that saw none of
 * its days, so an untagged spammer is not excused for having been a negative example, and a tagged
 * one is not simply remembered.
 */
public final class Ranker implements AutoCloseable {
  /** The days that the site's trees learn from, ending with the day that is ranked. */
  public static final int TRAINING_DAYS = 14;

  /** Each fold costs a training run; with four, every run sees three quarters of the examples. */
  private static final int FOLDS = 4;

  private static final int ROUNDS = 40;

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
          "max_bin",
          64);

  /** A score of 0.27. Losing a few negative examples costs less than keeping a wrong one. */
  private static final double SUSPECT_LOG_ODDS = -1;

  private @Nullable Trees prior;

  /**
   * Scores the senders of one day.
   *
   * @param history the senders of the day and of the days before it; later ones are ignored
   * @param labels at most one for each account and day; those for later days are ignored
   */
  public Ranking rank(LocalDate day, List<AccountDay> history, List<Label> labels) {
    if (prior == null) {
      prior = Prior.train();
    }
    Trees base = prior;
    Window training = new Window(day, TRAINING_DAYS);
    TrainingSet examples =
        new TrainingSet(
            history.stream().filter(row -> training.contains(row.day())).toList(),
            labels.stream().filter(label -> training.contains(label.day())).toList(),
            rows -> suspectAmong(rows, base));
    Map<Integer, List<AccountDay>> folds =
        history.stream()
            .filter(row -> row.day().equals(day))
            .collect(Collectors.groupingBy(row -> examples.isEnough() ? fold(row.account()) : 0));
    List<Ranking.Suspect> suspects =
        folds.entrySet().parallelStream()
            .flatMap(fold -> score(fold.getValue(), base, examples, fold.getKey()).stream())
            .sorted(
                Comparator.comparingDouble(Ranking.Suspect::score)
                    .reversed()
                    .thenComparing(Ranking.Suspect::account))
            .toList();
    return new Ranking(day, examples.isEnough() ? "site" : "prior", describe(examples), suspects);
  }

  @Override
  public void close() {
    if (prior != null) {
      prior.close();
    }
  }

  private static List<Ranking.Suspect> score(
      List<AccountDay> rows, Trees prior, TrainingSet examples, int fold) {
    List<Profile> profiles = rows.stream().map(AccountDay::profile).toList();
    float[][] contributions = prior.contributions(profiles);
    if (examples.isEnough()) {
      try (Trees site =
          Trees.train(
              examples.examplesOf(account -> fold(account) != fold), SETTINGS, ROUNDS, prior)) {
        add(site.contributions(profiles), contributions);
      }
    }
    return IntStream.range(0, rows.size())
        .mapToObj(i -> suspect(rows.get(i), contributions[i]))
        .toList();
  }

  private static List<AccountDay> suspectAmong(List<AccountDay> rows, Trees prior) {
    float[] logOdds =
        rows.isEmpty()
            ? new float[0]
            : prior.logOdds(rows.stream().map(AccountDay::profile).toList());
    return IntStream.range(0, rows.size())
        .filter(i -> logOdds[i] > SUSPECT_LOG_ODDS)
        .mapToObj(rows::get)
        .toList();
  }

  private static void add(float[][] from, float[][] to) {
    for (int row = 0; row < to.length; row++) {
      for (int column = 0; column < to[row].length; column++) {
        to[row][column] += from[row][column];
      }
    }
  }

  private static Ranking.Suspect suspect(AccountDay row, float[] contributions) {
    double logOdds =
        IntStream.range(0, contributions.length).mapToDouble(i -> contributions[i]).sum();
    return new Ranking.Suspect(
        row.account(), 1 / (1 + Math.exp(-logOdds)), Reasons.of(row.profile(), contributions));
  }

  /** Depends on the address alone, so no tag or label can move an account to another fold. */
  private static int fold(Address account) {
    CRC32 hash = new CRC32();
    hash.update(account.id().getBytes(UTF_8));
    return (int) (hash.getValue() % FOLDS);
  }

  private static String describe(TrainingSet examples) {
    String known =
        Words.count(examples.spammers(), "tagged or labelled spammer")
            + " and "
            + Words.count(examples.others(), "other account")
            + " in the last "
            + TRAINING_DAYS
            + " days";
    if (!examples.isEnough()) {
      return "Trained on simulated attacks only. This site has "
          + known
          + "; learning from them takes "
          + TrainingSet.MIN_SPAMMERS
          + " and "
          + TrainingSet.MIN_OTHERS
          + ".";
    }
    return "Trained on simulated attacks, then on this site's "
        + known
        + (examples.labelled() == 0
            ? "."
            : ", with analysts' labels on "
                + Words.count(examples.labelled(), "account-day")
                + ".");
  }
}

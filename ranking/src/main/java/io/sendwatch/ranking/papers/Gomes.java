package io.sendwatch.ranking.papers;

import io.sendwatch.core.Address;
import io.sendwatch.core.Window;
import io.sendwatch.core.Words;
import io.sendwatch.core.clusters.ClusterParameters;
import io.sendwatch.ranking.Model;
import io.sendwatch.ranking.Parameters;
import io.sendwatch.ranking.Ranking;
import io.sendwatch.ranking.TooFewLabels;
import io.sendwatch.ranking.Traffic;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;

/**
 * Gomes et al.'s spam rank as a ranking: each sender scores the highest of its day's messages. As
 * in the paper, a sender's own verdicts are part of it, and analysts' labels are not.
 */
public final class Gomes implements Model {
  private final ClusterParameters clusters;
  private final int days;

  public Gomes(Parameters parameters) {
    ClusterParameters usual = ClusterParameters.BY_ADDRESS;
    double tau =
        parameters.number("tau", usual.tau(), 0, 1, "The least similarity for joining a cluster.");
    clusters = new ClusterParameters(tau, usual.omega(), usual.by());
    days =
        parameters.days(
            "window", ClusterParameters.USUAL_DAYS, "The days that clusters are built from.");
  }

  /** Nobody can be held out of the clusters, so under cross-validation it ranks nobody. */
  @Override
  public Ranking rank(LocalDate day, Traffic traffic, Predicate<Address> heldOut) {
    Window window = new Window(day, days);
    int tagged = traffic.tags(window, false).size();
    if (tagged == 0) {
      throw new TooFewLabels(1, "sender that the filter tagged", 0, window);
    }
    String description =
        "Clusters of the last "
            + Words.count(days, "day")
            + ", in which the filter tagged "
            + Words.count(tagged, "sender")
            + ".";
    boolean validating =
        traffic.features(new Window(day, 1), true).keySet().stream().anyMatch(heldOut);
    Map<Address, Double> ranks = validating ? Map.of() : traffic.spamRanks(window, clusters);
    return Ranking.of(
        day,
        new Ranking.Training(description, window, tagged, 0, 0),
        ranks.entrySet().stream()
            .map(
                s ->
                    new Ranking.Suspect(
                        s.getKey(),
                        s.getValue(),
                        List.of(
                            String.format(
                                Locale.ROOT, "a message with spam rank %.3f", s.getValue())))));
  }
}

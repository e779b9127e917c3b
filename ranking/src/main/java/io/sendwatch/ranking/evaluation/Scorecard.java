package io.sendwatch.ranking.evaluation;

import io.sendwatch.core.Address;
import io.sendwatch.ranking.Ranking;
import io.sendwatch.ranking.TooFewLabels;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Adds up one model's days. */
final class Scorecard {
  private static final int CHART_POINTS = 50;

  private final int top;
  private final List<Curve.Scored> pooled = new ArrayList<>();
  private final List<Double> dailyPrecision = new ArrayList<>();

  /** By place in the list, summed over the days. */
  private final int[] listed;

  private final int[] spammersListed;
  private final int[] earlyListed;
  private final Ratio early = new Ratio();
  private final Ratio truePositives = new Ratio();
  private final Ratio suspected = new Ratio();
  private int newlyTagged;
  private int days;
  private @Nullable String note;

  Scorecard(int top) {
    this.top = top;
    listed = new int[top];
    spammersListed = new int[top];
    earlyListed = new int[top];
  }

  /** A sender that the model left out counts as coming last. */
  void add(Ranking ranking, Set<Address> senders, Truth truth) {
    LocalDate day = ranking.day();
    Map<Address, Double> scores = new LinkedHashMap<>();
    ranking.suspects().forEach(suspect -> scores.put(suspect.account(), suspect.score()));
    senders.forEach(sender -> scores.putIfAbsent(sender, 0.0));
    scores.keySet().removeIf(account -> !senders.contains(account) || truth.isTagged(account, day));
    List<Curve.Scored> scored = new ArrayList<>();
    scores.forEach(
        (account, score) -> {
          boolean spams = truth.spams(account, day);
          boolean taggedLater = truth.isTaggedLater(account, day);
          int place = scored.size();
          if (place < top) {
            listed[place]++;
            spammersListed[place] += spams ? 1 : 0;
            earlyListed[place] += taggedLater ? 1 : 0;
          }
          early.add(taggedLater);
          scored.add(new Curve.Scored(score, spams));
        });
    pooled.addAll(scored);
    dailyPrecision.add(new Curve(scored).averagePrecision());
    newlyTagged += truth.newlyTagged(day);
    days++;
  }

  /** Adds how a held-out account was classified. */
  void addHeldOut(double score, boolean tagged) {
    (tagged ? truePositives : suspected).add(score > 0.5);
  }

  void skip(TooFewLabels reason) {
    note = reason.getMessage();
  }

  Performance result(String model) {
    Curve curve = new Curve(pooled);
    double earlyShare = sum(earlyListed, top) / sum(listed, top);
    boolean judged = pooled.stream().anyMatch(Curve.Scored::spammer);
    return new Performance(
        model,
        days,
        (int) pooled.stream().filter(Curve.Scored::spammer).count(),
        known(curve.averagePrecision()),
        known(
            dailyPrecision.stream()
                .mapToDouble(d -> d)
                .filter(Double::isFinite)
                .average()
                .orElse(Double.NaN)),
        known(curve.rocArea()),
        judged ? known(sum(spammersListed, top) / sum(listed, top)) : null,
        early.value() > 0 ? known(earlyShare) : null,
        known(earlyShare / early.value()),
        known(sum(earlyListed, top) / newlyTagged),
        known(truePositives.value()),
        known(suspected.value()),
        note,
        new Performance.Charts(
            chart(step -> step, curve::precisionAt),
            // A tenth of a per cent to all, in equal ratios: only the left of a ROC curve is of
            // use.
            chart(step -> Math.pow(1000, step - 1), curve::recallAt),
            chart(
                step -> Math.ceil(step * top),
                n -> sum(spammersListed, (int) n) / sum(listed, (int) n)),
            chart(step -> Math.ceil(step * top), n -> sum(earlyListed, (int) n) / newlyTagged)));
  }

  /** Samples a function at x values that are given for steps from 0 to 1. */
  private static List<Curve.Point> chart(DoubleUnaryOperator x, DoubleUnaryOperator y) {
    return IntStream.rangeClosed(1, CHART_POINTS)
        .mapToDouble(i -> x.applyAsDouble(i / (double) CHART_POINTS))
        .distinct()
        .mapToObj(at -> new Curve.Point(at, y.applyAsDouble(at)))
        .filter(point -> Double.isFinite(point.y()))
        .toList();
  }

  private static double sum(int[] byPlace, int places) {
    return Arrays.stream(byPlace, 0, places).sum();
  }

  private static @Nullable Double known(double value) {
    return Double.isFinite(value) ? value : null;
  }

  private static final class Ratio {
    private double hits;
    private double all;

    void add(boolean hit) {
      hits += hit ? 1 : 0;
      all++;
    }

    double value() {
      return hits / all;
    }
  }
}

package io.sendwatch.ranking.evaluation;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;

/** How well scores put the spammers first. Accounts with equal scores count as one step. */
public final class Curve {
  /** Running totals after each distinct score, from the highest, beginning with none. */
  private final List<int[]> steps = new ArrayList<>();

  private final int spammers;
  private final int others;

  /** A score, and whether the account was in truth a spammer. */
  public record Scored(double score, boolean spammer) {}

  /** A point of a chart. */
  public record Point(double x, double y) {}

  public Curve(Collection<Scored> scored) {
    List<Scored> sorted =
        scored.stream().sorted(Comparator.comparingDouble(Scored::score).reversed()).toList();
    steps.add(new int[] {0, 0});
    int hits = 0;
    for (int i = 0; i < sorted.size(); i++) {
      hits += sorted.get(i).spammer() ? 1 : 0;
      if (i + 1 == sorted.size() || sorted.get(i + 1).score() != sorted.get(i).score()) {
        steps.add(new int[] {hits, i + 1 - hits});
      }
    }
    spammers = hits;
    others = sorted.size() - hits;
  }

  /** The mean, over the spammers, of the precision down to each. NaN without spammers. */
  public double averagePrecision() {
    double sum = 0;
    for (int i = 1; i < steps.size(); i++) {
      sum += (hits(i) - hits(i - 1)) * precision(i);
    }
    return sum / spammers;
  }

  /** The area under the ROC curve. NaN unless there are both spammers and others. */
  public double rocArea() {
    double area = 0;
    for (int i = 1; i < steps.size(); i++) {
      area += (misses(i) - misses(i - 1)) * (hits(i) + hits(i - 1)) / 2;
    }
    return area / spammers / others;
  }

  /**
   * The share of spammers that is found before this share of the others is suspected. Among equal
   * scores, both grow together.
   */
  public double recallAt(double falsePositiveRate) {
    int step = 0;
    while (step + 1 < steps.size() && misses(step + 1) <= falsePositiveRate * others) {
      step++;
    }
    if (step + 1 == steps.size()) {
      return hits(step) / spammers;
    }
    double into = (falsePositiveRate * others - misses(step)) / (misses(step + 1) - misses(step));
    return (hits(step) + into * (hits(step + 1) - hits(step))) / spammers;
  }

  /** The precision of the shortest list that holds this share of the spammers. */
  public double precisionAt(double recall) {
    int step = 1;
    while (step + 1 < steps.size() && hits(step) < recall * spammers) {
      step++;
    }
    return spammers == 0 ? Double.NaN : precision(step);
  }

  private double hits(int step) {
    return steps.get(step)[0];
  }

  private double misses(int step) {
    return steps.get(step)[1];
  }

  private double precision(int step) {
    return hits(step) / (hits(step) + misses(step));
  }
}

package io.sendwatch.ranking.papers;

import io.sendwatch.core.Address;
import io.sendwatch.core.features.Feature;
import io.sendwatch.ranking.Model;
import io.sendwatch.ranking.Parameters;
import io.sendwatch.ranking.Ranking;
import io.sendwatch.ranking.Traffic;
import java.time.LocalDate;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import weka.classifiers.meta.RotationForest;

/**
 * ErDOS, by Cohen, Gordon and Hendler: a rotation forest learns from the day's tagged accounts and
 * as many others, and ranks the accounts that it did not learn from.
 */
public final class Erdos implements Model {
  static final List<Feature> FEATURES =
      List.of(
          Feature.OUT_COUNT, Feature.IOR, Feature.IEBC, Feature.SO, Feature.SIOR, Feature.SIEBC);

  private final int trees;
  private final int group;
  private final Sample.Plan plan;

  public Erdos(Parameters parameters) {
    trees = parameters.whole("trees", 10, 1, 1000, "The number of C4.5 trees.");
    group =
        parameters.whole("group", 3, 1, FEATURES.size(), "The features that are rotated together.");
    int days = parameters.days("window", 1, "The days that features and labels are taken from.");
    plan = new Sample.Plan(days, true, Sample.LEAST, Integer.MAX_VALUE, false, parameters.seed());
  }

  @Override
  public Ranking rank(LocalDate day, Traffic traffic, Predicate<Address> heldOut) {
    Sample sample = plan.draw(day, traffic, heldOut);
    Classifier classifier =
        Weka.train(
            this::forest,
            sample.examples(),
            sender -> FEATURES.stream().mapToDouble(sender::get).toArray());
    Set<Address> learnt = sample.accounts();
    return Ranking.of(
        day,
        sample.training("A rotation forest"),
        classifier.suspects(
            sample.sendersOfLastDay(traffic).filter(s -> !learnt.contains(s.getKey())), FEATURES));
  }

  private RotationForest forest() {
    RotationForest forest = new RotationForest();
    forest.setNumIterations(trees);
    forest.setMinGroup(group);
    forest.setMaxGroup(group);
    forest.setSeed(plan.seed());
    return forest;
  }
}

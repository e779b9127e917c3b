package io.sendwatch.ranking.papers;

import io.sendwatch.core.Address;
import io.sendwatch.ranking.Model;
import io.sendwatch.ranking.Parameters;
import io.sendwatch.ranking.Ranking;
import io.sendwatch.ranking.Traffic;
import java.time.LocalDate;
import java.util.function.Predicate;

/**
 * MailNET, as far as Cohen et al. describe it: an SVM on features like Lam and Yeung's, which
 * learns only from accounts whose mail was all spam or all ham. The rest is LIBSVM's defaults.
 */
public final class MailNet implements Model {
  private final Svm svm;
  private final Sample.Plan plan;

  public MailNet(Parameters parameters) {
    svm = Svm.from(parameters, 0.14, 1);
    int days = parameters.days("window", 1, "The days that features and labels are taken from.");
    plan =
        new Sample.Plan(
            days, true, Sample.LEAST, Svm.mostLabels(parameters), true, parameters.seed());
  }

  @Override
  public Ranking rank(LocalDate day, Traffic traffic, Predicate<Address> heldOut) {
    Sample sample = plan.draw(day, traffic, heldOut);
    Classifier classifier =
        svm.train(sample.examples(), Scaler.logarithmic(Lam.FEATURES, sample.examples()));
    return Ranking.of(
        day,
        sample.training("An SVM"),
        classifier.suspects(sample.sendersOfLastDay(traffic), Lam.FEATURES));
  }
}

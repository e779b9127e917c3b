package io.sendwatch.bench;

import io.sendwatch.core.Address;
import io.sendwatch.core.Verdict;
import io.sendwatch.core.Words;
import io.sendwatch.core.outbox.AccountMessage;
import io.sendwatch.ranking.Models;
import io.sendwatch.ranking.papers.Classifier;
import io.sendwatch.ranking.papers.Sample;
import io.sendwatch.ranking.papers.Shao;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Shao et al.'s Tables 3 to 5: what each of their features adds, on SpamAssassin's senders. */
final class ShaoExperiment implements Experiment {
  private static final int FOLDS = 10;
  private static final String BASIC = "out_degree,in_degree,reciprocity";

  private static final List<Map.Entry<String, String>> FEATURE_SETS =
      List.of(
          Map.entry("Basic", BASIC),
          Map.entry("Basic and time", BASIC + ",interval_entropy"),
          Map.entry("Basic and weight ratio", BASIC + ",ip_weight_ratio"),
          Map.entry("Basic and IP out-degree", BASIC + ",ip_out_degree"),
          Map.entry(
              "All", BASIC + ",mean_out_weight,interval_entropy,ip_weight_ratio,ip_out_degree"));

  @Override
  public String name() {
    return "shao";
  }

  @Override
  public void run(Corpora corpora, Report report) {
    List<Sample.Example> senders = senders(corpora.spamAssassin());
    List<List<Object>> rows = new ArrayList<>();
    for (String model : List.of("shao", "shao-logistic")) {
      boolean[] basic = classify(model, BASIC, senders);
      for (Map.Entry<String, String> features : FEATURE_SETS) {
        rows.add(
            row(
                model,
                features.getKey(),
                classify(model, features.getValue(), senders),
                basic,
                senders));
      }
    }
    report.heading(
        "Shao et al., Tables 3 to 5: SpamAssassin's "
            + Words.number(senders.size())
            + " senders, "
            + Words.number(senders.stream().filter(Sample.Example::spammer).count())
            + " of them spammers, "
            + FOLDS
            + " folds");
    report.table(
        List.of(
            "Model",
            "Features",
            "Accuracy",
            "Precision",
            "Recall",
            "McNemar's chi-square against basic"),
        rows);
  }

  /** A spammer is a sender most of whose messages are spam. */
  private static List<Sample.Example> senders(List<AccountMessage> mail) {
    Map<Address, Double> spamShare =
        mail.stream()
            .collect(
                Collectors.groupingBy(
                    AccountMessage::account,
                    Collectors.averagingInt(
                        sent -> sent.message().verdict() == Verdict.SPAM ? 1 : 0)));
    List<Sample.Example> senders = new ArrayList<>();
    WholeCorpus.features(mail, "example.com")
        .forEach(
            (account, features) ->
                senders.add(
                    new Sample.Example(
                        account, features, spamShare.getOrDefault(account, 0.0) > 0.5)));
    Collections.shuffle(senders, new Random(2015));
    return senders;
  }

  /**
   * Whether each sender is called a spammer by a classifier that was trained on the other folds.
   */
  private static boolean[] classify(String model, String features, List<Sample.Example> senders) {
    Map<String, String> parameters =
        new HashMap<>(Map.of("features", features, "select", "7", "time", "no"));
    if (model.equals("shao")) {
      parameters.put("search", "none");
    }
    Shao shao = (Shao) Models.choose(model, parameters).model();
    boolean[] called = new boolean[senders.size()];
    for (int fold = 0; fold < FOLDS; fold++) {
      int heldOut = fold;
      Classifier classifier =
          shao.train(
                  IntStream.range(0, called.length)
                      .filter(i -> i % FOLDS != heldOut)
                      .mapToObj(senders::get)
                      .toList())
              .classifier();
      for (int i = fold; i < called.length; i += FOLDS) {
        called[i] = classifier.score(senders.get(i).features()) > 0.5;
      }
    }
    return called;
  }

  private static List<Object> row(
      String model, String name, boolean[] called, boolean[] basic, List<Sample.Example> senders) {
    ToDoubleFunction<IntPredicate> count =
        test -> IntStream.range(0, called.length).filter(test).count();
    IntPredicate spammer = i -> senders.get(i).spammer();
    IntPredicate right = i -> called[i] == spammer.test(i);
    double found = count.applyAsDouble(spammer.and(right));
    double changed = count.applyAsDouble(i -> called[i] != basic[i]);
    double better = count.applyAsDouble(right.and(i -> called[i] != basic[i]));
    return List.of(
        model,
        name,
        count.applyAsDouble(right) / called.length,
        found / count.applyAsDouble(i -> called[i]),
        found / count.applyAsDouble(spammer),
        changed == 0 ? "-" : Math.pow(Math.abs(2 * better - changed) - 1, 2) / changed);
  }
}

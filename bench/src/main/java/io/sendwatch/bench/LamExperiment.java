package io.sendwatch.bench;

import io.sendwatch.core.Address;
import io.sendwatch.core.Outcome;
import io.sendwatch.core.Result;
import io.sendwatch.core.Words;
import io.sendwatch.core.features.FeatureValues;
import io.sendwatch.core.outbox.AccountMessage;
import io.sendwatch.core.outbox.SentMessage;
import io.sendwatch.ranking.Models;
import io.sendwatch.ranking.evaluation.Curve;
import io.sendwatch.ranking.papers.Lam;
import io.sendwatch.ranking.papers.Sample;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Lam and Yeung's section 6: Enron's internal mail, with 5,000 simulated spammers who spoof. */
final class LamExperiment implements Experiment {
  private static final String ENRON = "enron.com";
  private static final int SPAMMERS = 5000;

  /** Their Table 1: the chance of 1 to 8 recipients. */
  private static final double[] OUT_DEGREES = {
    0.664, 0.171, 0.070, 0.040, 0.024, 0.014, 0.010, 0.007
  };

  private static final double REPLY_CHANCE = 0.05;
  private static final int LABELS = 120;
  private static final int RUNS = 20;

  @Override
  public String name() {
    return "lam";
  }

  @Override
  public void run(Corpora corpora, Report report) {
    SortedMap<Address, FeatureValues> senders =
        WholeCorpus.features(withSpammers(internal(corpora.enron())), ENRON);
    List<List<Object>> rows = new ArrayList<>();
    rows.add(row("The paper's", senders, Map.of(), LABELS));
    rows.add(row("Divided by the variance", senders, Map.of("scaling", "variance"), LABELS));
    for (int k : List.of(1, 3, 5, 11)) {
      rows.add(
          row(
              "k " + k + ", weights 1,1,1,1,5,5,5",
              senders,
              Map.of("k", "" + k, "weights", "1,1,1,1,5,5,5"),
              LABELS));
    }
    for (String weights :
        List.of("1,10,1", "1,10,5", "1,10,25", "1,1,15", "1,25,15", "5,10,15", "15,10,15")) {
      rows.add(
          row(
              "CR, CIA, CC weights " + weights,
              senders,
              Map.of("weights", "1,1,1,1," + weights),
              LABELS));
    }
    for (int labels : List.of(10, 30, 90)) {
      rows.add(row(labels + " labels a class", senders, Map.of(), labels));
    }
    report.heading(
        "Lam and Yeung, section 6: "
            + Words.number(senders.size() - SPAMMERS)
            + " Enron senders and "
            + Words.number(SPAMMERS)
            + " simulated spammers, mean of "
            + RUNS
            + " runs");
    report.table(
        List.of("Setting", "Area above ROC, %", "Detected at 0.5% false positives, %"), rows);
  }

  private static List<Object> row(
      String name,
      SortedMap<Address, FeatureValues> senders,
      Map<String, String> parameters,
      int labels) {
    Lam lam = (Lam) Models.choose("lam", parameters).model();
    List<Curve> runs =
        IntStream.range(0, RUNS)
            .parallel()
            .mapToObj(seed -> once(lam, senders, labels, seed))
            .toList();
    return List.of(
        name,
        runs.stream().mapToDouble(run -> 100 * (1 - run.rocArea())).average().orElseThrow(),
        runs.stream().mapToDouble(run -> 100 * run.recallAt(0.005)).average().orElseThrow());
  }

  private static Curve once(
      Lam lam, SortedMap<Address, FeatureValues> senders, int labels, int seed) {
    List<Sample.Example> all = new ArrayList<>();
    senders.forEach(
        (account, features) -> all.add(new Sample.Example(account, features, isSpammer(account))));
    Collections.shuffle(all, new Random(seed));
    List<Sample.Example> labelled =
        Stream.of(true, false)
            .flatMap(spammer -> all.stream().filter(e -> e.spammer() == spammer).limit(labels))
            .toList();
    Map<Address, Double> legitimacy = lam.legitimacy(senders, labelled);
    labelled.forEach(example -> legitimacy.remove(example.account()));
    return new Curve(
        legitimacy.entrySet().stream()
            .map(s -> new Curve.Scored(-s.getValue(), isSpammer(s.getKey())))
            .toList());
  }

  private static List<AccountMessage> internal(List<AccountMessage> mail) {
    return mail.stream()
        .filter(sent -> !isSpammer(sent.account()))
        .map(
            sent ->
                message(
                    sent.account(),
                    sent.message().deliveries().keySet().stream()
                        .filter(to -> to.domain().equals(ENRON) && !to.equals(sent.account()))))
        .filter(sent -> !sent.message().deliveries().isEmpty())
        .toList();
  }

  private static List<AccountMessage> withSpammers(List<AccountMessage> legitimate) {
    Random random = new Random(2007);
    List<Address> victims =
        legitimate.stream().map(AccountMessage::account).distinct().sorted().toList();
    List<AccountMessage> mail = new ArrayList<>(legitimate);
    for (int i = 0; i < SPAMMERS; i++) {
      Address spammer = new Address("spammer" + i + "@spam.example");
      List<Address> to =
          random
              .ints(0, victims.size())
              .distinct()
              .limit(outDegree(random))
              .mapToObj(victims::get)
              .toList();
      mail.add(message(spammer, to.stream()));
      to.stream()
          .filter(victim -> random.nextDouble() < REPLY_CHANCE)
          .forEach(victim -> mail.add(message(victim, Stream.of(spammer))));
    }
    return mail;
  }

  private static int outDegree(Random random) {
    double roll = random.nextDouble();
    int degree = 1;
    for (; degree < OUT_DEGREES.length && roll >= OUT_DEGREES[degree - 1]; degree++) {
      roll -= OUT_DEGREES[degree - 1];
    }
    return degree;
  }

  /** The seven features know nothing of time. */
  private static AccountMessage message(Address from, Stream<Address> to) {
    SortedMap<Address, Result> deliveries = new TreeMap<>();
    to.forEach(recipient -> deliveries.put(recipient, Result.of(Outcome.DELIVERED)));
    return new AccountMessage(
        from, new SentMessage("", Instant.EPOCH, from.id(), null, deliveries));
  }

  private static boolean isSpammer(Address account) {
    return !account.domain().equals(ENRON);
  }
}

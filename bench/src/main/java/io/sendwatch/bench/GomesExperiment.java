package io.sendwatch.bench;

import io.sendwatch.core.Address;
import io.sendwatch.core.Result;
import io.sendwatch.core.Verdict;
import io.sendwatch.core.clusters.ClusterParameters;
import io.sendwatch.core.clusters.MailClusters;
import io.sendwatch.core.clusters.SenderKey;
import io.sendwatch.core.clusters.SpamRank;
import io.sendwatch.core.graph.Cancellation;
import io.sendwatch.core.outbox.AccountMessage;
import io.sendwatch.core.outbox.SentMessage;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Gomes et al.'s Figure 6 and Table 2 on the SpamAssassin corpus. Its labels stand in for a filter,
 * which is made to err by flipping some at random, so that every correction can be checked.
 */
final class GomesExperiment implements Experiment {
  private static final List<Double> OMEGAS = List.of(0.5, 0.65, 0.75, 0.85, 0.95);
  private static final List<Integer> PERCENT_FLIPPED = List.of(1, 5, 15);
  private static final List<SenderKey> SENDERS = List.of(SenderKey.DOMAIN, SenderKey.ADDRESS);

  /** At 1%, one run flips too few of the corpus's verdicts to give a steady share. */
  private static final int RUNS = 10;

  @Override
  public String name() {
    return "gomes";
  }

  @Override
  public void run(Corpora corpora, Report report) {
    List<AccountMessage> mail = corpora.spamAssassin();
    report.heading("Gomes et al.: agreement with the filter");
    report.table(
        List.of(
            "Senders by",
            "Method",
            "Ham decided",
            "Spam decided",
            "Agreement where decided",
            "Agreement overall"),
        SENDERS.stream().flatMap(by -> agreement(mail, by)).toList());

    report.heading("Gomes et al.: corrections of flipped verdicts");
    report.paragraph("Sums over " + RUNS + " seeded runs.");
    report.table(
        List.of(
            "Flipped",
            "Senders by",
            "Method",
            "Overturned",
            "Rightly",
            "False spam mended",
            "False ham mended",
            "Wrong afterwards"),
        PERCENT_FLIPPED.stream()
            .flatMap(percent -> SENDERS.stream().flatMap(by -> corrections(mail, percent, by)))
            .toList());
  }

  private static Stream<List<Object>> agreement(List<AccountMessage> mail, SenderKey by) {
    Map<String, Outcomes> methods = new LinkedHashMap<>();
    count(mail, mail, by, methods);
    return methods.entrySet().stream()
        .map(
            method -> {
              Outcomes seen = method.getValue();
              long agreed = seen.count(c -> c.own() == c.filter());
              return List.of(
                  by.word(),
                  method.getKey(),
                  seen.share(Case::isDecided, c -> c.filter() == Verdict.HAM),
                  seen.share(Case::isDecided, c -> c.filter() == Verdict.SPAM),
                  Report.percent(agreed, seen.count(Case::isDecided)),
                  seen.share(c -> !c.isOverturned(), c -> true));
            });
  }

  private static Stream<List<Object>> corrections(
      List<AccountMessage> mail, int percent, SenderKey by) {
    Map<String, Outcomes> methods = new LinkedHashMap<>();
    for (int seed = 0; seed < RUNS; seed++) {
      count(mail, flipped(mail, percent, new SplittableRandom(seed)), by, methods);
    }
    return methods.entrySet().stream()
        .map(
            method -> {
              Outcomes seen = method.getValue();
              return List.of(
                  percent + "%",
                  by.word(),
                  method.getKey(),
                  seen.count(Case::isOverturned),
                  seen.share(Case::isFlipped, Case::isOverturned),
                  seen.share(Case::isOverturned, c -> c.isFlipped() && c.filter() == Verdict.SPAM),
                  seen.share(Case::isOverturned, c -> c.isFlipped() && c.filter() == Verdict.HAM),
                  seen.share(c -> c.isFlipped() != c.isOverturned(), c -> true));
            });
  }

  /** Runs each method over the filtered mail, and adds what it made of each message. */
  private static void count(
      List<AccountMessage> labelled,
      List<AccountMessage> filtered,
      SenderKey by,
      Map<String, Outcomes> methods) {
    MailClusters clusters =
        new MailClusters(ClusterParameters.PAPER.withBy(by), Cancellation.NEVER);
    List<Verdict> history = SenderHistory.verdicts(filtered, by);
    for (int i = 0; i < filtered.size(); i++) {
      AccountMessage sent = filtered.get(i);
      Verdict label = labelled.get(i).message().verdict();
      Verdict filter = sent.message().verdict();
      SpamRank rank = clusters.add(sent.account(), sent.message());
      for (double omega : OMEGAS) {
        methods
            .computeIfAbsent("omega " + omega, unused -> new Outcomes())
            .add(new Case(label, filter, rank.verdict(omega)));
      }
      methods
          .computeIfAbsent("sender history", unused -> new Outcomes())
          .add(new Case(label, filter, history.get(i)));
    }
  }

  private static List<AccountMessage> flipped(
      List<AccountMessage> mail, int percent, SplittableRandom random) {
    List<AccountMessage> flipped = new ArrayList<>();
    for (AccountMessage sent : mail) {
      flipped.add(random.nextInt(100) < percent ? flipped(sent) : sent);
    }
    return flipped;
  }

  private static AccountMessage flipped(AccountMessage sent) {
    SentMessage message = sent.message();
    Verdict opposite = message.verdict() == Verdict.SPAM ? Verdict.HAM : Verdict.SPAM;
    SortedMap<Address, Result> deliveries = new TreeMap<>(message.deliveries());
    deliveries.replaceAll((to, result) -> new Result(result.outcome(), opposite, result.failure()));
    return new AccountMessage(
        sent.account(),
        new SentMessage(message.id(), message.time(), message.sender(), message.ip(), deliveries));
  }

  /** What a message is, what the filter said, and what a method says, if anything. */
  private record Case(Verdict label, Verdict filter, Verdict own) {
    boolean isFlipped() {
      return filter != label;
    }

    boolean isDecided() {
      return own != Verdict.NONE;
    }

    boolean isOverturned() {
      return isDecided() && own != filter;
    }
  }

  /** How often one method met each case. */
  private static final class Outcomes {
    private final Map<Case, Long> counts = new HashMap<>();

    void add(Case seen) {
      counts.merge(seen, 1L, Long::sum);
    }

    long count(Predicate<Case> which) {
      return counts.entrySet().stream()
          .filter(e -> which.test(e.getKey()))
          .mapToLong(Map.Entry::getValue)
          .sum();
    }

    String share(Predicate<Case> which, Predicate<Case> among) {
      return Report.percent(count(which.and(among)), count(among));
    }
  }
}

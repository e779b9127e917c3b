package io.sendwatch.ranking.evaluation;

import io.sendwatch.core.Address;
import io.sendwatch.ranking.AccountDay;
import io.sendwatch.ranking.Model;
import io.sendwatch.ranking.Models;
import io.sendwatch.ranking.Ranking;
import io.sendwatch.ranking.TooFewLabels;
import io.sendwatch.ranking.Traffic;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Ranks days with several models, each as it would have on that day's morning after, and measures
 * the lists against what became known later.
 *
 * @param top the length of the daily list
 * @param folds for the cross-validated rates; under 2 leaves them out
 */
public record Evaluation(Traffic traffic, Truth truth, int top, int folds) {

  /**
   * One result for each model.
   *
   * @param progress told how much is done, from 0 to 1
   */
  public List<Performance> run(
      List<Models.Choice> models, SortedSet<LocalDate> days, DoubleConsumer progress) {
    List<Scorecard> cards = models.stream().map(model -> new Scorecard(top)).toList();
    int done = 0;
    for (LocalDate day : days) {
      for (int i = 0; i < models.size(); i++) {
        measure(models.get(i).model(), new Morning(traffic, day), cards.get(i));
        progress.accept(++done / ((double) days.size() * models.size()));
      }
    }
    return IntStream.range(0, models.size())
        .mapToObj(i -> cards.get(i).result(models.get(i).name()))
        .toList();
  }

  private void measure(Model model, Morning morning, Scorecard card) {
    List<AccountDay> senders = morning.senders(morning.day());
    if (senders.isEmpty()) {
      return;
    }
    try {
      Set<Address> accounts =
          senders.stream().map(AccountDay::account).collect(Collectors.toCollection(TreeSet::new));
      card.add(model.rank(morning.day(), morning), accounts, truth);
    } catch (TooFewLabels e) {
      card.skip(e);
      return;
    }
    if (folds > 1 && senders.stream().anyMatch(AccountDay::isTagged)) {
      crossValidate(model, morning, senders, card);
    }
  }

  /** Tagged accounts are dealt out first, so that every fold has its share of them. */
  private void crossValidate(
      Model model, Morning morning, List<AccountDay> senders, Scorecard card) {
    List<AccountDay> dealt = new ArrayList<>(senders);
    Collections.shuffle(dealt, new Random(morning.day().toEpochDay()));
    dealt.sort(Comparator.comparing(sender -> !sender.isTagged()));
    List<Curve.Scored> scored = new ArrayList<>();
    for (int fold = 0; fold < Math.min(folds, dealt.size()); fold++) {
      Map<Address, Boolean> heldOut = new HashMap<>();
      for (int i = fold; i < dealt.size(); i += folds) {
        heldOut.put(dealt.get(i).account(), dealt.get(i).isTagged());
      }
      try {
        for (Ranking.Suspect suspect :
            model.rank(morning.day(), morning, heldOut::containsKey).suspects()) {
          Boolean tagged = heldOut.get(suspect.account());
          if (tagged != null) {
            scored.add(new Curve.Scored(suspect.score(), tagged));
          }
        }
      } catch (TooFewLabels e) {
        // It had just enough for the whole day. Counting only the other folds would leave out
        // spammers.
        return;
      }
    }
    scored.forEach(s -> card.addHeldOut(s.score(), s.spammer()));
  }
}

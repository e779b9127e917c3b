package io.sendwatch.service.jobs;

import static java.util.Objects.requireNonNull;

import io.sendwatch.core.Address;
import io.sendwatch.core.Window;
import io.sendwatch.core.features.FeatureValues;
import io.sendwatch.ranking.AccountDay;
import io.sendwatch.ranking.Label;
import io.sendwatch.ranking.Profile;
import io.sendwatch.ranking.Ranker;
import io.sendwatch.ranking.Ranking;
import io.sendwatch.service.store.Day;
import io.sendwatch.service.store.Store;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.function.Consumer;

/** Ranks days: fetches their features from the procedures, scores them and stores the result. */
public final class RankJob implements AutoCloseable {
  private final Store store;
  private final Ranker ranker = new Ranker();

  public RankJob(Store store) {
    this.store = store;
  }

  /**
   * Ranks the days in order, so each day's features are computed once and serve the days after it.
   *
   * @param done told of each ranking once it is stored
   */
  public synchronized void rank(SortedSet<LocalDate> days, Consumer<Ranking> done) {
    long revision = store.days().revision();
    NavigableMap<LocalDate, Day> withMail = store.days().all();
    List<Label> labels = store.labels().standing();
    NavigableMap<LocalDate, List<AccountDay>> history = new TreeMap<>();
    for (LocalDate day : days) {
      LocalDate first = new Window(day, Ranker.TRAINING_DAYS).first();
      history.headMap(first).clear();
      withMail
          .subMap(first, true, day, true)
          .keySet()
          .forEach(d -> history.computeIfAbsent(d, this::senders));
      Ranking ranking =
          ranker.rank(day, history.values().stream().flatMap(List::stream).toList(), labels);
      store.features().write(day);
      store.rankings().save(ranking, revision);
      done.accept(ranking);
    }
  }

  @Override
  public synchronized void close() {
    ranker.close();
  }

  private List<AccountDay> senders(LocalDate day) {
    Map<Address, FeatureValues> daily = store.features().of(new Window(day, 1), true);
    if (daily.isEmpty()) {
      return List.of();
    }
    Map<Address, FeatureValues> weekly = store.features().of(new Window(day, Profile.WEEK), true);
    Set<Address> tagged = store.accounts().taggedOn(day);
    List<AccountDay> senders = new ArrayList<>();
    daily.forEach(
        (account, today) ->
            senders.add(
                new AccountDay(
                    account,
                    day,
                    new Profile(today, requireNonNull(weekly.get(account))),
                    tagged.contains(account))));
    return senders;
  }
}

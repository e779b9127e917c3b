package io.sendwatch.service.jobs;

import io.sendwatch.ranking.Models;
import io.sendwatch.ranking.TooFewLabels;
import io.sendwatch.ranking.Traffic;
import io.sendwatch.service.store.Store;
import io.sendwatch.service.store.StoredTraffic;
import java.time.LocalDate;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.function.DoubleConsumer;

/** Ranks days and stores the result. One run waits for another. */
public final class RankJob {
  private final Store store;

  public RankJob(Store store) {
    this.store = store;
  }

  /** Ranks days with the default model, which needs no labels. */
  public void rank(SortedSet<LocalDate> days) {
    rank(Models.choose(Models.DEFAULT), days, done -> {});
  }

  /**
   * Ranks the days in order, so each day's features are read once and serve the days after it.
   *
   * @param progress told how much is done, from 0 to 1
   * @return for each day that had too few labels, what the model needs
   */
  public synchronized SortedMap<LocalDate, String> rank(
      Models.Choice model, SortedSet<LocalDate> days, DoubleConsumer progress) {
    SortedMap<LocalDate, String> skipped = new TreeMap<>();
    if (days.isEmpty()) {
      return skipped;
    }
    long revision = store.days().revision();
    Traffic traffic = new StoredTraffic(store, days.last());
    int done = 0;
    for (LocalDate day : days) {
      try {
        store.rankings().save(model, model.model().rank(day, traffic), revision);
      } catch (TooFewLabels e) {
        skipped.put(day, "The " + model.name() + " model " + e.getMessage() + ".");
      }
      progress.accept(++done / (double) days.size());
    }
    return skipped;
  }
}

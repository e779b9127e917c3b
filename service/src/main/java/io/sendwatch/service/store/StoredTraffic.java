package io.sendwatch.service.store;

import io.sendwatch.core.Address;
import io.sendwatch.core.Window;
import io.sendwatch.core.clusters.ClusterParameters;
import io.sendwatch.core.features.FeatureValues;
import io.sendwatch.ranking.Label;
import io.sendwatch.ranking.Tagged;
import io.sendwatch.ranking.Traffic;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.SortedMap;
import java.util.stream.Collectors;

/**
 * The store as models read it, for one run over days in order of time. A day's features are
 * computed and stored when they are first needed, and only if what they rest on has changed.
 */
public final class StoredTraffic implements Traffic {
  /**
   * One call computes several days from one reading of their history, up to a transaction's size.
   */
  private static final long DELIVERIES_PER_WRITE = 200_000;

  /** Enough for a day's training days, and a few windows besides. */
  private static final int ANSWERS_KEPT = 64;

  private final Store store;
  private final List<Label> labels;
  private final NavigableSet<LocalDate> withMail;
  private final NavigableMap<LocalDate, Long> outOfDate;
  private final Map<Question, SortedMap<Address, FeatureValues>> features = recent();
  private final Map<Question, Map<Address, Tagged>> tags = recent();

  private record Question(Window window, boolean hostedOnly) {}

  /**
   * Starts a run.
   *
   * @param lastDay the last that will be asked about
   */
  public StoredTraffic(Store store, LocalDate lastDay) {
    this.store = store;
    labels = store.labels().standing();
    withMail = store.days().all().navigableKeySet();
    outOfDate = store.days().withoutCurrentFeatures().headMap(lastDay, true);
  }

  @Override
  public SortedMap<Address, FeatureValues> features(Window window, boolean hostedOnly) {
    if (isEmpty(window)) {
      return Collections.emptySortedMap();
    }
    return features.computeIfAbsent(
        new Question(window, hostedOnly),
        question ->
            window.days() == 1 && hostedOnly
                ? current(window.last())
                : store.features().of(window, hostedOnly));
  }

  @Override
  public Map<Address, Tagged> tags(Window window, boolean hostedOnly) {
    return isEmpty(window)
        ? Map.of()
        : tags.computeIfAbsent(
            new Question(window, hostedOnly),
            question -> store.accounts().tagged(window, hostedOnly));
  }

  @Override
  public Map<Address, Double> spamRanks(Window window, ClusterParameters parameters) {
    return store.clusters().senders(window, parameters).stream()
        .collect(Collectors.toMap(Clusters.Sender::account, Clusters.Sender::spamRank));
  }

  @Override
  public List<Label> labels(Window window) {
    return labels.stream().filter(label -> window.contains(label.day())).toList();
  }

  private boolean isEmpty(Window window) {
    return withMail.subSet(window.first(), true, window.last(), true).isEmpty();
  }

  private SortedMap<Address, FeatureValues> current(LocalDate day) {
    if (outOfDate.containsKey(day)) {
      List<LocalDate> batch = new ArrayList<>();
      long deliveries = 0;
      for (Map.Entry<LocalDate, Long> next : outOfDate.tailMap(day, true).entrySet()) {
        deliveries += next.getValue();
        if (!batch.isEmpty() && deliveries > DELIVERIES_PER_WRITE) {
          break;
        }
        batch.add(next.getKey());
      }
      store.features().write(batch);
      batch.forEach(outOfDate::remove);
    }
    return store.features().stored(day);
  }

  private static <V> Map<Question, V> recent() {
    return new LinkedHashMap<>(ANSWERS_KEPT, 0.75f, true) {
      private static final long serialVersionUID = 1;

      @Override
      protected boolean removeEldestEntry(Map.Entry<Question, V> eldest) {
        return size() > ANSWERS_KEPT;
      }
    };
  }
}

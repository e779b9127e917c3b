package io.sendwatch.ranking.trees;

import io.sendwatch.core.Address;
import io.sendwatch.core.Window;
import io.sendwatch.ranking.Label;
import io.sendwatch.ranking.Sampled;
import io.sendwatch.ranking.Traffic;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Reads the days that trees learn from. The next day's ranking finds all but one of them done. */
final class TrainingDays {
  private final Supplier<Prior> prior;
  private final Map<LocalDate, Scored> recent = new ConcurrentHashMap<>();

  private record Scored(List<Sampled> sample, List<TrainingSet.Row> rows) {}

  TrainingDays(Supplier<Prior> prior) {
    this.prior = prior;
  }

  /** Each day's sample, and the days of every labelled account. */
  List<TrainingSet.Row> rows(Window window, Traffic traffic, List<Label> labels) {
    recent.keySet().removeIf(day -> !window.contains(day));
    Set<Address> labelled = labels.stream().map(Label::account).collect(Collectors.toSet());
    List<TrainingSet.Row> rows = new ArrayList<>();
    for (LocalDate day : window.dates()) {
      sample(day, traffic).stream()
          .filter(row -> !labelled.contains(row.account()))
          .forEach(rows::add);
      if (!labelled.isEmpty()) {
        rows.addAll(
            scored(
                traffic.labelled(day, labelled).stream().map(row -> new Sampled(row, 1)).toList()));
      }
    }
    return rows;
  }

  private List<TrainingSet.Row> sample(LocalDate day, Traffic traffic) {
    List<Sampled> sample = traffic.sample(day);
    Scored known = recent.get(day);
    if (known == null || !known.sample().equals(sample)) {
      known = new Scored(sample, scored(sample));
      recent.put(day, known);
    }
    return known.rows();
  }

  private List<TrainingSet.Row> scored(List<Sampled> sample) {
    if (sample.isEmpty()) {
      return List.of();
    }
    double[] logOdds =
        prior.get().logOdds(sample.stream().map(row -> row.day().features()).toList());
    return IntStream.range(0, logOdds.length)
        .mapToObj(i -> new TrainingSet.Row(sample.get(i).day(), sample.get(i).weight(), logOdds[i]))
        .toList();
  }
}

package io.sendwatch.ranking;

import io.sendwatch.core.Address;
import io.sendwatch.core.LabelKind;
import io.sendwatch.core.Window;
import io.sendwatch.core.clusters.ClusterParameters;
import io.sendwatch.core.features.FeatureValues;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Traffic whose features are chosen by hand. Every window is answered with its last day's. */
public final class Site implements Traffic {
  public static final LocalDate DAY = LocalDate.of(2026, 3, 10);

  private final List<AccountDay> rows = new ArrayList<>();
  private final List<Label> labels = new ArrayList<>();

  public static Address account(String name) {
    return new Address(name + "@example.com");
  }

  public Site add(String name, Tagged tagged, Map<String, ?> features) {
    return add(name, DAY, tagged, features);
  }

  public Site add(String name, LocalDate day, Tagged tagged, Map<String, ?> features) {
    rows.add(new AccountDay(account(name), day, FeatureValues.fromMap(features), tagged));
    return this;
  }

  public Site label(String name, LocalDate day, LabelKind kind) {
    labels.add(new Label(account(name), day, kind));
    return this;
  }

  /** A model's scores of {@link #DAY}, by the account's name, in the order of its list. */
  public Map<String, Double> scores(String model, Map<String, String> parameters) {
    Map<String, Double> scores = new LinkedHashMap<>();
    Models.choose(model, parameters)
        .model()
        .rank(DAY, this)
        .suspects()
        .forEach(
            suspect ->
                scores.put(suspect.account().id().replace("@example.com", ""), suspect.score()));
    return scores;
  }

  @Override
  public SortedMap<Address, FeatureValues> features(Window window, boolean hostedOnly) {
    return on(window)
        .collect(
            Collectors.toMap(AccountDay::account, AccountDay::features, (a, b) -> a, TreeMap::new));
  }

  @Override
  public Map<Address, Tagged> tags(Window window, boolean hostedOnly) {
    return on(window)
        .filter(AccountDay::isTagged)
        .collect(Collectors.toMap(AccountDay::account, AccountDay::tagged));
  }

  @Override
  public Map<Address, Double> spamRanks(Window window, ClusterParameters parameters) {
    throw new UnsupportedOperationException("it has features, and no mail");
  }

  @Override
  public List<Label> labels(Window window) {
    return labels.stream().filter(label -> window.contains(label.day())).toList();
  }

  private Stream<AccountDay> on(Window window) {
    return rows.stream().filter(row -> row.day().equals(window.last()));
  }
}

package io.sendwatch.spark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;

import io.sendwatch.core.Address;
import io.sendwatch.core.Window;
import io.sendwatch.core.clusters.ClusterParameters;
import io.sendwatch.core.features.Feature;
import io.sendwatch.core.features.FeatureValues;
import io.sendwatch.core.features.Sampling;
import io.sendwatch.ranking.AccountDay;
import io.sendwatch.ranking.Label;
import io.sendwatch.ranking.Sampled;
import io.sendwatch.ranking.Tagged;
import io.sendwatch.ranking.Traffic;
import io.sendwatch.spark.features.FeatureTable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.spark.api.java.function.FilterFunction;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * A run's daily features as the default model reads them, fetched to the driver a day at a time.
 */
final class ParquetTraffic implements Traffic {
  private final Dataset<Row> table;
  private final List<Label> labels;

  ParquetTraffic(SparkSession spark, Output output, List<Label> labels) {
    table = spark.read().schema(FeatureTable.SCHEMA).parquet(output.features().toString());
    this.labels = labels;
  }

  @Override
  public List<AccountDay> senders(Window window, boolean hostedOnly) {
    if (window.days() > 1) {
      throw new IllegalArgumentException("the features are of single days");
    }
    return fetch(day(window.last(), hostedOnly));
  }

  /** Drawn on the cluster, so that of a training day only one column comes to the driver whole. */
  @Override
  public List<Sampled> sample(LocalDate date) {
    Dataset<Row> day = day(date, true);
    double[] sent =
        day.select(Feature.OUT_COUNT.key()).as(Encoders.LONG()).collectAsList().stream()
            .mapToDouble(Long::doubleValue)
            .toArray();
    if (sent.length == 0) {
      return List.of();
    }
    Sampling sampling = Sampling.of(sent);
    double certain = sampling.certain();
    FilterFunction<Row> chosen =
        row -> Sampled.of(FeatureTable.sender(row), new Sampling(certain)).weight() > 0;
    return fetch(day.filter(chosen)).stream().map(row -> Sampled.of(row, sampling)).toList();
  }

  @Override
  public List<AccountDay> labelled(LocalDate day, Set<Address> accounts) {
    return fetch(day(day, true).where(isAmong(accounts)));
  }

  @Override
  public SortedMap<Address, FeatureValues> features(Window window, boolean hostedOnly) {
    SortedMap<Address, FeatureValues> features = new TreeMap<>();
    senders(window, hostedOnly).forEach(row -> features.put(row.account(), row.features()));
    return features;
  }

  @Override
  public Map<Address, Tagged> tags(Window window, boolean hostedOnly) {
    Map<Address, Tagged> tags = new HashMap<>();
    senders(window, hostedOnly).stream()
        .filter(AccountDay::isTagged)
        .forEach(row -> tags.put(row.account(), row.tagged()));
    return tags;
  }

  @Override
  public Map<Address, Double> spamRanks(Window window, ClusterParameters parameters) {
    throw new UnsupportedOperationException("spam ranks need single messages, not features");
  }

  @Override
  public List<Label> labels(Window window) {
    return labels.stream().filter(label -> window.contains(label.day())).toList();
  }

  /** Every computed day of these accounts. */
  List<AccountDay> daysOf(List<Address> accounts) {
    return fetch(table.where(isAmong(accounts)));
  }

  private Dataset<Row> day(LocalDate date, boolean hostedOnly) {
    Dataset<Row> day = table.where(col("day").equalTo(lit(date)));
    return hostedOnly ? day.where(col("hosted")) : day;
  }

  private static Column isAmong(Collection<Address> accounts) {
    return col("account").isin(accounts.stream().map(Address::id).toArray());
  }

  private static List<AccountDay> fetch(Dataset<Row> rows) {
    List<AccountDay> senders = new ArrayList<>();
    rows.toLocalIterator().forEachRemaining(row -> senders.add(FeatureTable.sender(row)));
    senders.sort(Comparator.comparing(AccountDay::account).thenComparing(AccountDay::day));
    return senders;
  }
}

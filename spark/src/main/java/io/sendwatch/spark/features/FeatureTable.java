package io.sendwatch.spark.features;

import io.sendwatch.core.Address;
import io.sendwatch.core.Words;
import io.sendwatch.core.features.Feature;
import io.sendwatch.core.features.FeatureValues;
import io.sendwatch.ranking.AccountDay;
import io.sendwatch.ranking.Tagged;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;

/** Features as a table, with one row for each sender and day. A missing value is null. */
public final class FeatureTable {
  public static final StructType SCHEMA =
      StructType.fromDDL(
          Feature.ALL.stream()
              .map(f -> f.key() + (f.unit() == Feature.Unit.COUNT ? " BIGINT" : " DOUBLE"))
              .collect(
                  Collectors.joining(
                      ", ", "account STRING, hosted BOOLEAN, tagged STRING, ", ", day DATE")));

  private FeatureTable() {}

  public static AccountDay sender(Row row) {
    return new AccountDay(
        new Address(row.getAs("account")),
        row.getAs("day"),
        FeatureValues.of(
            feature -> {
              Number value = row.getAs(feature.key());
              return value == null ? Double.NaN : value.doubleValue();
            }),
        Words.choose(row.getAs("tagged"), "a share of tagged mail", Tagged.values()));
  }

  static Row row(AccountDay sender, boolean hosted) {
    List<Object> cells =
        new ArrayList<>(List.of(sender.account().id(), hosted, Words.of(sender.tagged())));
    Map<String, Object> values = sender.features().toMap();
    Feature.ALL.forEach(feature -> cells.add(values.get(feature.key())));
    cells.add(sender.day());
    return RowFactory.create(cells.toArray());
  }
}

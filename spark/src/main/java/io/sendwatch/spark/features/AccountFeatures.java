package io.sendwatch.spark.features;

import io.sendwatch.core.Address;
import io.sendwatch.core.features.Countries;
import io.sendwatch.ingest.input.CountryFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.SparkFiles;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.function.FlatMapGroupsFunction;
import org.apache.spark.sql.Row;
import org.apache.spark.util.TaskCompletionListener;
import org.jspecify.annotations.Nullable;

/** Walks through an account's facts in order of slot, holding one slot's mail at a time. */
final class AccountFeatures implements FlatMapGroupsFunction<String, Row, Row> {
  private static final long serialVersionUID = 1;

  private final Slots slots;
  private final long withMail;
  private final @Nullable String countryFile;
  private transient @Nullable Countries countries;

  AccountFeatures(Slots slots, long withMail, @Nullable String countryFile) {
    this.slots = slots;
    this.withMail = withMail;
    this.countryFile = countryFile;
  }

  @Override
  public Iterator<Row> call(String id, Iterator<Row> facts) {
    List<Row> features = new ArrayList<>();
    List<OwnMail.Summary> earlier = new ArrayList<>();
    Row fact = facts.next();
    while (fact != null) {
      SlotFacts slot = new SlotFacts(new Address(id), fact.getAs("slot"), countries());
      while (fact != null && fact.<Integer>getAs("slot") == slot.slot()) {
        slot.add(fact);
        fact = facts.hasNext() ? facts.next() : null;
      }
      slot.features(slots, withMail, earlier).ifPresent(features::add);
      earlier.add(slot.summary());
    }
    return features.iterator();
  }

  /** Opened once in each task. */
  private Countries countries() {
    if (countryFile == null) {
      return Countries.UNKNOWN;
    }
    if (countries == null) {
      CountryFile file = new CountryFile(Path.of(SparkFiles.get(countryFile)));
      TaskContext.get().addTaskCompletionListener((TaskCompletionListener) task -> file.close());
      countries = ip -> file.country(ip).orElse(null);
    }
    return countries;
  }
}

package io.sendwatch.service.store;

import io.sendwatch.core.Address;
import io.sendwatch.core.Window;
import io.sendwatch.core.features.FeatureValues;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.neo4j.driver.Record;

/** Calls the feature procedures. */
public final class Features {
  private final Cypher cypher;

  Features(Cypher cypher) {
    this.cypher = cypher;
  }

  /** The window's senders, in order of address. */
  public Map<Address, FeatureValues> of(Window window, boolean hostedOnly) {
    Map<Address, FeatureValues> features = new LinkedHashMap<>();
    cypher
        .read(
            "CALL sendwatch.features.stream($day, $window, $senders)",
            Map.of(
                "day",
                window.last(),
                "window",
                window.days(),
                "senders",
                hostedOnly ? "hosted" : "all"),
            row -> Map.entry(new Address(row.get("account").asString()), values(row)))
        .forEach(sender -> features.put(sender.getKey(), sender.getValue()));
    return features;
  }

  /** Empty if the account mailed nobody in the window. */
  public Optional<FeatureValues> of(Address account, Window window) {
    return cypher
        .read(
            "CALL sendwatch.features.account($account, $day, $window)",
            Map.of("account", account.id(), "day", window.last(), "window", window.days()),
            Features::values)
        .stream()
        .findFirst();
  }

  /** Stores the day's features of its hosted senders, for analysts to query. */
  public void write(LocalDate day) {
    cypher.write("CALL sendwatch.features.write($day)", Map.of("day", day));
  }

  private static FeatureValues values(Record row) {
    return FeatureValues.fromMap(row.get("features").asMap());
  }
}

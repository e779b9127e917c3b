package io.sendwatch.service.cli;

import io.sendwatch.core.Address;
import io.sendwatch.core.Window;
import io.sendwatch.core.features.Feature;
import io.sendwatch.core.features.FeatureValues;
import io.sendwatch.service.database.Database;
import io.sendwatch.service.store.Store;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

@Command(name = "features", description = "Print the features of a day's senders.")
final class FeaturesCommand implements Runnable {
  private enum Senders {
    HOSTED,
    ALL
  }

  @ParentCommand private Sendwatch app;

  @Option(
      names = "--day",
      paramLabel = "DAY",
      required = true,
      description = "The window's last day, as 2026-03-15.")
  private LocalDate day;

  @Option(
      names = "--window",
      paramLabel = "N",
      defaultValue = "1",
      converter = Ranges.Days.class,
      description = "The number of days. Default: 1.")
  private int days;

  @Option(
      names = "--senders",
      paramLabel = "WHICH",
      defaultValue = "hosted",
      description = "hosted (default), or all to include outside ones.")
  private Senders senders;

  @Mixin private TableOptions table;

  @Override
  public void run() {
    Window window = new Window(day, days);
    try (Database database = app.openExisting()) {
      Store store = Store.of(database.driver());
      store.loads().requireNone();
      store.days().requireMail(window);
      List<String> columns =
          Stream.concat(Stream.of("account"), Feature.ALL.stream().map(Feature::key)).toList();
      table.print(
          app.terminal(),
          columns,
          store.features().of(window, senders == Senders.HOSTED).entrySet().stream()
              .map(e -> row(e.getKey(), e.getValue())));
    }
  }

  private static List<@Nullable Object> row(Address account, FeatureValues values) {
    Map<String, Object> byKey = values.toMap();
    List<@Nullable Object> row = new ArrayList<>(List.of(account.id()));
    Feature.ALL.forEach(feature -> row.add(byKey.get(feature.key())));
    return row;
  }
}

package io.sendwatch.service.cli;

import io.sendwatch.core.Window;
import io.sendwatch.core.clusters.ClusterParameters;
import io.sendwatch.core.clusters.SenderKey;
import io.sendwatch.service.database.Database;
import io.sendwatch.service.store.Clusters;
import io.sendwatch.service.store.Store;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "clusters",
    description = "Print the cluster and spam rank of a day's hosted senders.")
final class ClustersCommand implements Runnable {
  private static final List<String> COLUMNS =
      List.of("account", "cluster", "size", "spam_probability", "spam_rank");

  @ParentCommand private Sendwatch app;

  @Mixin private ClusterOptions clustering;

  @Option(
      names = "--by",
      paramLabel = "WHAT",
      description = "What counts as one sender: address (default) or domain.")
  private SenderKey by = SenderKey.ADDRESS;

  @Mixin private TableOptions table;

  @Override
  public void run() {
    ClusterParameters parameters = clustering.parameters(ClusterParameters.PAPER.omega(), by);
    try (Database database = app.openExisting()) {
      Store store = Store.of(database.driver());
      Window window = clustering.window(store, app.terminal());
      table.print(
          app.terminal(),
          COLUMNS,
          store.clusters().senders(window, parameters).stream()
              .sorted(Comparator.comparingDouble(Clusters.Sender::spamRank).reversed())
              .map(ClustersCommand::row));
    }
  }

  private static List<@Nullable Object> row(Clusters.Sender sender) {
    OptionalDouble probability = sender.cluster().spamProbability();
    return Arrays.asList(
        sender.account().id(),
        sender.cluster().id(),
        sender.cluster().size(),
        probability.isPresent() ? probability.getAsDouble() : null,
        sender.spamRank());
  }
}

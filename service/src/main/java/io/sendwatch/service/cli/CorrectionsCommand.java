package io.sendwatch.service.cli;

import io.sendwatch.core.Window;
import io.sendwatch.core.clusters.ClusterParameters;
import io.sendwatch.core.clusters.SenderKey;
import io.sendwatch.service.database.Database;
import io.sendwatch.service.store.Clusters;
import io.sendwatch.service.store.Store;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "corrections",
    description = "Print the filter's verdicts that similar senders and recipients overturn.")
final class CorrectionsCommand implements Runnable {
  private static final List<String> COLUMNS =
      List.of(
          "time",
          "message",
          "sender",
          "recipients",
          "verdict",
          "corrected",
          "spam_rank",
          "sender_probability",
          "recipient_probability");

  @ParentCommand private Sendwatch app;

  @Mixin private ClusterOptions clustering;

  @Option(
      names = "--omega",
      paramLabel = "W",
      description =
          "A spam rank above W means spam, and one below 1 - W ham. Default: ${DEFAULT-VALUE}.")
  private double omega = ClusterParameters.PAPER.omega();

  @Option(
      names = "--by",
      paramLabel = "WHAT",
      description = "What counts as one sender: domain (default) or address.")
  private SenderKey by = ClusterParameters.PAPER.by();

  @Mixin private TableOptions table;

  @Override
  public void run() {
    ClusterParameters parameters = clustering.parameters(omega, by);
    try (Database database = app.openExisting()) {
      Store store = Store.of(database.driver());
      Window window = clustering.window(store, app.terminal());
      table.print(
          app.terminal(),
          COLUMNS,
          store.clusters().corrections(window, parameters).stream().map(CorrectionsCommand::row));
    }
  }

  private static List<@Nullable Object> row(Clusters.Correction correction) {
    return Arrays.asList(
        correction.time().toString(),
        correction.message(),
        correction.sender(),
        correction.recipients(),
        correction.verdict(),
        correction.corrected(),
        correction.rank().value(),
        correction.rank().senderProbability(),
        correction.rank().recipientProbability());
  }
}

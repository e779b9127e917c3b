package io.sendwatch.service.cli;

import io.sendwatch.core.Address;
import io.sendwatch.core.Window;
import io.sendwatch.core.clusters.SimilarAccount;
import io.sendwatch.core.clusters.SimilarAccounts;
import io.sendwatch.service.database.Database;
import io.sendwatch.service.store.Store;
import java.util.Arrays;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "similar",
    description = "Print the accounts that mail the same list as one account.")
final class SimilarCommand implements Runnable {
  private static final List<String> COLUMNS =
      List.of("account", "similarity", "shared", "recipients");

  @ParentCommand private Sendwatch app;

  @Parameters(paramLabel = "ACCOUNT", description = "The account's address.")
  private Address account;

  @Mixin private LastDayOption.WithWindow days;

  @Option(
      names = "--limit",
      paramLabel = "N",
      converter = Ranges.Count.class,
      description = "The most accounts to print. Default: ${DEFAULT-VALUE}.")
  private int limit = SimilarAccounts.USUAL_LIMIT;

  @Mixin private TableOptions table;

  @Override
  public void run() {
    int most = UsageException.unlessValid(() -> SimilarAccounts.checkedLimit(limit));
    try (Database database = app.openExisting()) {
      Store store = Store.of(database.driver());
      Window window = days.window(store);
      store.accounts().require(account);
      List<SimilarAccount> similar = store.clusters().similarTo(account, window, most);
      if (similar.isEmpty()) {
        app.terminal()
            .say(
                "No account shares a recipient with "
                    + account
                    + " from "
                    + window.first()
                    + " to "
                    + window.last()
                    + ".");
      }
      table.print(
          app.terminal(),
          COLUMNS,
          similar.stream()
              .map(
                  other ->
                      Arrays.asList(
                          other.account().id(),
                          other.similarity(),
                          other.shared(),
                          other.recipients())));
    }
  }
}

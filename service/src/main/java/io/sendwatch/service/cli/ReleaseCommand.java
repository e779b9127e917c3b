package io.sendwatch.service.cli;

import io.sendwatch.core.Address;
import io.sendwatch.service.database.Database;
import io.sendwatch.service.store.PolicyStore;
import io.sendwatch.service.store.Store;
import java.time.ZonedDateTime;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "release",
    description = "Let a restricted account's mail flow again. Its labels stay as they are.")
final class ReleaseCommand implements Runnable {
  @ParentCommand private Sendwatch app;

  @Parameters(paramLabel = "ACCOUNT", description = "The account's address.")
  private Address account;

  @Option(names = "--note", paramLabel = "TEXT", description = "Why, for its history.")
  private String note = "";

  @Override
  public void run() {
    try (Database database = app.openExisting()) {
      ZonedDateTime now =
          ZonedDateTime.now(Store.of(database.driver()).settings().site().dayZone());
      PolicyStore.of(database.driver()).releases().add(account, now, Sendwatch.user(), note);
      app.audit("release", account.id());
      app.terminal()
          .print(
              "Released "
                  + account
                  + ". Its scores count again from "
                  + now.toLocalDate().plusDays(1)
                  + ". Mail that is already held stays in the queue.");
    }
  }
}

package io.sendwatch.service.cli;

import io.sendwatch.core.Address;
import io.sendwatch.core.SendwatchException;
import io.sendwatch.core.Words;
import io.sendwatch.service.database.Database;
import io.sendwatch.service.jobs.ForgetJob;
import io.sendwatch.service.store.Store;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "forget",
    description = "Erase one person: their account, their mail and every mention of them.")
final class ForgetCommand implements Runnable {
  @ParentCommand private Sendwatch app;

  @Parameters(paramLabel = "ACCOUNT", description = "The account's address.")
  private Address account;

  @Mixin private Confirmation confirmation;

  @Override
  public void run() {
    Terminal terminal = app.terminal();
    if (app.team().users().find(account.id()).isPresent()) {
      throw new SendwatchException(
          account + " is also a user of the UI. First run: sendwatch users remove " + account);
    }
    confirmation.require(terminal, "Erase " + account + ", with its mail and its labels?");
    try (Database database = app.openExisting()) {
      Store store = Store.of(database.driver());
      if (account.domain().isEmpty()) {
        // Or a mistaken word would be blanked in every note.
        store.accounts().require(account);
      }
      app.audit("forget", "one account");
      ForgetJob.Erased erased =
          new ForgetJob(store, app.data())
              .run(account, terminal.progress("Searching the mail"), terminal::warn);
      if (erased.isNothing()) {
        throw new SendwatchException("There is no trace of " + account + ". Check the spelling.");
      }
      terminal.print(
          "Erased %s from %s, %s, %s and %s."
              .formatted(
                  account,
                  Words.count(erased.messages(), "message"),
                  Words.count(erased.records(), "other record"),
                  Words.count(erased.journalLines(), "journal line"),
                  Words.count(erased.auditEntries(), "audit entry", "audit entries")));
      terminal.say(
          "The original logs, backups and the database's freed space can still hold it; see docs/retention.md.");
    }
  }
}

package io.sendwatch.service.cli;

import io.sendwatch.core.Words;
import io.sendwatch.service.database.Database;
import io.sendwatch.service.jobs.PruneJob;
import io.sendwatch.service.store.Store;
import java.time.LocalDate;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "prune",
    description =
        "Remove old mail, and the addresses and IPs that only it had. Labels and cases stay.")
final class PruneCommand implements Runnable {
  @ParentCommand private Sendwatch app;

  @Option(
      names = "--keep-days",
      paramLabel = "N",
      converter = Ranges.Days.class,
      description =
          "Keep the latest N days that have mail, this once. Default: what ingest or serve was told to keep.")
  private @Nullable Integer keepDays;

  @Option(
      names = "--before",
      paramLabel = "DAY",
      description = "Instead, remove the days before this one, as 2026-03-15.")
  private @Nullable LocalDate before;

  @Option(names = "--dry-run", description = "Say what would be removed, and change nothing.")
  private boolean dryRun;

  @Mixin private Confirmation confirmation;

  @Override
  public void run() {
    if (keepDays != null && before != null) {
      throw new UsageException("Give --keep-days or --before, not both");
    }
    Terminal terminal = app.terminal();
    try (Database database = app.openExisting()) {
      Store store = Store.of(database.driver());
      PruneJob job = new PruneJob(store, app.data());
      PruneJob.Plan plan = plan(job, store);
      String stay = Words.count(plan.staying(), "day") + " with mail";
      if (!plan.going().isEmpty()) {
        warnIfFew(terminal, plan.staying());
      }
      if (dryRun) {
        terminal.print("Would remove " + plan.describe() + ", and keep " + stay + ".");
        return;
      }
      if (plan.staying() == 0 && !plan.going().isEmpty()) {
        confirmation.require(terminal, "Remove all of the store's mail?");
      }
      job.begin(plan, Sendwatch.user());
      finish(job, terminal);
      terminal.print("Removed " + plan.describe() + ", and kept " + stay + ".");
    }
  }

  static void finish(PruneJob job, Terminal terminal) {
    job.finish(terminal.tally("Pruning", "nodes and relationships"));
  }

  static void warnIfFew(Terminal terminal, int keptDays) {
    if (keptDays < PruneJob.DAYS_IN_USE) {
      terminal.warn(
          "Features and training use %d days of mail. With %d, more accounts will look new and rankings will be worse."
              .formatted(PruneJob.DAYS_IN_USE, keptDays));
    }
  }

  private PruneJob.Plan plan(PruneJob job, Store store) {
    if (before == null) {
      return Optional.ofNullable(keepDays)
          .or(store.settings()::keepDays)
          .map(job::keeping)
          .orElseThrow(
              () ->
                  new UsageException(
                      "This store is set to keep all its mail, so give --keep-days or --before"));
    }
    if (before.isAfter(job.today())) {
      throw new UsageException("--before " + before + " is in the future");
    }
    return job.before(before);
  }
}

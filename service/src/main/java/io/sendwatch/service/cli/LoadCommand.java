package io.sendwatch.service.cli;

import io.sendwatch.core.Words;
import io.sendwatch.service.database.Database;
import io.sendwatch.service.jobs.LoadJob;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "load",
    description = "Add a day that was ranked on Spark, with the mail around its top suspects.")
final class LoadCommand implements Runnable {
  @ParentCommand private Sendwatch app;

  @Parameters(paramLabel = "DIR", description = "The folder handover that the job wrote.")
  private Path folder;

  @Override
  public void run() {
    LoadJob job = new LoadJob(folder);
    try (Database database = app.open()) {
      job.run(database.driver(), app.data(), app.terminal().progress("Loading"));
    }
    app.audit("load ranking", job.ranking().day() + " from " + folder);
    app.terminal()
        .print(
            "Loaded "
                + job.ranking().day()
                + ": "
                + Words.count(job.ranking().suspects().size(), "account")
                + " scored. "
                + job.ranking().training().description());
  }
}

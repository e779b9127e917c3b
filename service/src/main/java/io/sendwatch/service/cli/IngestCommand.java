package io.sendwatch.service.cli;

import io.sendwatch.service.database.Database;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "ingest",
    description = "Add logs to the graph. Mail that is read twice counts once.")
final class IngestCommand implements Runnable {
  @ParentCommand private Sendwatch app;
  @Mixin private SiteOptions site;
  @Mixin private ReadingOptions reading;
  @Mixin private FileOptions files;

  @Override
  public void run() {
    IngestStep ingest =
        new IngestStep(app.terminal(), app.location(), site, files.get(), reading.get());
    try (Database database = app.open()) {
      ingest.run(database, false);
    }
  }
}

package io.sendwatch.service.cli;

import io.sendwatch.core.Words;
import io.sendwatch.service.backup.Restore;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "restore",
    description = "Make a site from a backup, in a new data directory. It replaces nothing.")
final class RestoreCommand implements Runnable {
  @ParentCommand private Sendwatch app;

  @Parameters(paramLabel = "FILE", description = "What backup wrote.")
  private Path file;

  @Override
  public void run() {
    Restore.Restored restored =
        new Restore(app.location())
            .run(file, app.terminal().tally("Copying", "nodes and relationships"));
    app.audit("restore", file.toAbsolutePath().toString());
    app.terminal()
        .print(
            "Restored %s of mail, %s and %s to %s."
                .formatted(
                    Words.count(restored.days(), "day"),
                    Words.count(restored.labels(), "label"),
                    Words.count(restored.users(), "user"),
                    app.data()));
  }
}

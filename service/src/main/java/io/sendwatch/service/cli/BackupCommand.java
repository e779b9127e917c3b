package io.sendwatch.service.cli;

import io.sendwatch.service.backup.Backup;
import io.sendwatch.service.database.Database;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "backup",
    description =
        "Write the graph, labels, saved queries, users and rankings to one file. Works while serving.")
final class BackupCommand implements Runnable {
  @ParentCommand private Sendwatch app;

  @Parameters(
      paramLabel = "FILE",
      description = "A new file, such as sendwatch.tar.zst, or a folder to make one in.")
  private String target;

  @Override
  public void run() {
    Path named = Path.of(target);
    Path file =
        target.endsWith("/") || Files.isDirectory(named) ? named.resolve(nameForNow()) : named;
    try (Database database = app.openExisting()) {
      new Backup(database.driver(), app.data())
          .write(file, app.terminal().tally("Backing up", "MB"));
    }
    app.audit("backup", file.toAbsolutePath().toString());
    app.terminal().print(file.toString());
  }

  private static String nameForNow() {
    return DateTimeFormatter.ofPattern("'sendwatch-'uuuuMMdd'T'HHmmss'Z.tar.zst'", Locale.ROOT)
        .format(OffsetDateTime.now(ZoneOffset.UTC));
  }
}

package io.sendwatch.service.cli;

import java.util.Arrays;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "audit",
    description = "Print who labelled, queried, exported and changed access, newest first.")
final class AuditCommand implements Runnable {
  @ParentCommand private Sendwatch app;

  @Option(
      names = "--user",
      paramLabel = "NAME",
      defaultValue = "",
      description = "Only this user's entries.")
  private String user;

  @Option(
      names = "--text",
      paramLabel = "TEXT",
      defaultValue = "",
      description = "Only entries whose action or detail holds this.")
  private String text;

  @Option(
      names = "--last",
      paramLabel = "N",
      defaultValue = "100",
      converter = Ranges.Count.class,
      description = "How many entries; 0 for all. Default: ${DEFAULT-VALUE}.")
  private int last;

  @Mixin private TableOptions table;

  @Override
  public void run() {
    table.print(
        app.terminal(),
        List.of("time", "user", "address", "action", "detail"),
        app.team().audit().latest(user, text, last == 0 ? Integer.MAX_VALUE : last).stream()
            .map(
                entry ->
                    Arrays.asList(
                        entry.at().toString(),
                        entry.user(),
                        entry.address(),
                        entry.action(),
                        entry.detail())));
  }
}

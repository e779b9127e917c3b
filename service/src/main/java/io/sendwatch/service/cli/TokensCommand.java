package io.sendwatch.service.cli;

import io.sendwatch.service.team.Role;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "tokens",
    description = "List, add and remove the tokens with which scripts use the API.")
final class TokensCommand implements Runnable {
  @ParentCommand private Sendwatch app;
  @Mixin private TableOptions table;

  @Override
  public void run() {
    table.print(
        app.terminal(),
        List.of("name", "role", "created_by", "created", "expires"),
        app.team().tokens().all().stream()
            .map(
                token ->
                    Arrays.asList(
                        token.name(),
                        token.role().word(),
                        token.createdBy(),
                        token.created().toString(),
                        token.expires() == null ? null : token.expires().toString())));
  }

  @Command(name = "add", description = "Make a token, and print it.")
  void add(
      @Parameters(paramLabel = "NAME", converter = UsersCommand.Name.class) String name,
      @Option(
              names = "--role",
              paramLabel = "ROLE",
              required = true,
              description = "viewer, analyst or admin.")
          Role role,
      @Option(
              names = "--days",
              paramLabel = "N",
              converter = Ranges.Count.class,
              description = "How long it is good for. Default: until it is removed.")
          @Nullable Integer days) {
    app.terminal().print(app.team().tokens().add(name, role, days, Sendwatch.user()));
    app.audit("add token", name + " " + role.word());
  }

  @Command(name = "remove", description = "End a token.")
  void remove(@Parameters(paramLabel = "NAME", converter = UsersCommand.Name.class) String name) {
    app.team().tokens().remove(name);
    app.audit("remove token", name);
  }
}

package io.sendwatch.service.cli;

import io.sendwatch.service.team.Role;
import io.sendwatch.service.team.Users;
import java.util.Arrays;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(name = "users", description = "List, add, change and remove the users of the UI.")
final class UsersCommand implements Runnable {
  private static final String ROLES = "viewer, analyst or admin.";

  @ParentCommand private Sendwatch app;
  @Mixin private TableOptions table;

  @Override
  public void run() {
    table.print(
        app.terminal(),
        List.of("name", "role", "password"),
        users().all().stream()
            .map(user -> Arrays.asList(user.name(), user.role().word(), user.hasPassword())));
  }

  @Command(name = "add", description = "Add a user, and print their first password.")
  void add(
      @Parameters(paramLabel = "NAME", converter = Name.class) String name,
      @Option(names = "--role", paramLabel = "ROLE", required = true, description = ROLES)
          Role role,
      @Option(names = "--sso", description = "No password: only single sign-on lets them in.")
          boolean signOnOnly) {
    if (signOnOnly) {
      users().addWithoutPassword(name, role);
    } else {
      app.terminal().print(PasswordCommand.tell(name, users().add(name, role)));
    }
    app.audit("add user", name + " " + role.word());
  }

  @Command(name = "role", description = "Change a user's role.")
  void role(
      @Parameters(paramLabel = "NAME", converter = Name.class) String name,
      @Parameters(paramLabel = "ROLE", description = ROLES) Role role) {
    users().setRole(name, role);
    app.audit("change role", name + " " + role.word());
  }

  @Command(name = "remove", description = "Remove a user, and end their logins. Their labels stay.")
  void remove(@Parameters(paramLabel = "NAME", converter = Name.class) String name) {
    users().remove(name);
    app.audit("remove user", name);
  }

  private Users users() {
    return app.team().users();
  }

  /** The name of a user or a token. */
  static final class Name implements ITypeConverter<String> {
    @Override
    public String convert(String text) throws Exception {
      return Sendwatch.converter(Users::checkedName).convert(text);
    }
  }
}

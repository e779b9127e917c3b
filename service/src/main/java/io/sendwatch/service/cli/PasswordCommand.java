package io.sendwatch.service.cli;

import io.sendwatch.service.team.Users;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "password",
    description = "Set and print a new password for a user, and end their open logins.")
final class PasswordCommand implements Runnable {
  @ParentCommand private Sendwatch app;

  @Parameters(
      paramLabel = "NAME",
      arity = "0..1",
      defaultValue = Users.ADMIN,
      converter = UsersCommand.Name.class,
      description = "The user. Default: ${DEFAULT-VALUE}.")
  private String name;

  @Override
  public void run() {
    app.terminal().print(tell(name, app.team().users().resetPassword(name)));
    app.audit("reset password", name);
  }

  static String tell(String name, String password) {
    return "Log in as " + name + " with the password " + password + " (shown only this once).";
  }
}

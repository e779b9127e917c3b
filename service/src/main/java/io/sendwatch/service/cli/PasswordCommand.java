package io.sendwatch.service.cli;

import io.sendwatch.service.web.Users;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "password",
    description = "Set and print a new password for the UI, and end its open logins.")
final class PasswordCommand implements Runnable {
  @ParentCommand private Sendwatch app;

  @Override
  public void run() {
    app.terminal().print(reset(new Users(app.existingData().usersFile())));
  }

  /** Sets a new password, and returns the line that tells it. */
  static String reset(Users users) {
    return "Log in as "
        + Users.ADMIN
        + " with the password "
        + users.resetPassword(Users.ADMIN)
        + " (shown only this once).";
  }
}

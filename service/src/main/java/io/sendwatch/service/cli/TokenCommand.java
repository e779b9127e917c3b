package io.sendwatch.service.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "token",
    description = "Print a new token with which log shippers can upload, and end the one before.")
final class TokenCommand implements Runnable {
  @ParentCommand private Sendwatch app;

  @Override
  public void run() {
    app.terminal().print(app.team().uploadToken().reset());
    app.audit("reset upload token", "");
  }
}

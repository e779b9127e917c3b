package io.sendwatch.service.cli;

import io.sendwatch.service.web.IngestToken;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "token",
    description = "Print a new token with which log shippers can upload, and end the one before.")
final class TokenCommand implements Runnable {
  @ParentCommand private Sendwatch app;

  @Override
  public void run() {
    app.terminal().print(new IngestToken(app.existingData().tokenFile()).reset());
  }
}

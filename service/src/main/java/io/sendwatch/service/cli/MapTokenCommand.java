package io.sendwatch.service.cli;

import io.sendwatch.service.team.SingleToken;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "map-token",
    description = "Print a new token with which mail servers read scores, and end the one before.")
final class MapTokenCommand implements Runnable {
  @ParentCommand private Sendwatch app;

  @Override
  public void run() {
    app.terminal().print(new SingleToken(app.existingData().mapTokenFile()).reset());
  }
}

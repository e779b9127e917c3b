package io.sendwatch.service.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "serve",
    description = "Serve the UI and the API. Other commands keep working meanwhile.")
final class ServeCommand implements Runnable {
  @ParentCommand private Sendwatch app;
  @Mixin private ServeOptions server;
  @Mixin private SiteOptions site;
  @Mixin private ReadingOptions reading;

  @Override
  public void run() {
    server.serve(
        app.terminal(),
        app.location(),
        reading.get(),
        database -> {
          if (server.follows() || site.isGiven()) {
            site.remember(database.driver(), app.data(), false, remembered -> {});
            site.warnIfFewDaysAreKept(app.terminal());
          }
        });
  }
}

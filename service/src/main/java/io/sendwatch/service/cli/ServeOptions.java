package io.sendwatch.service.cli;

import io.sendwatch.ingest.LiveLog;
import io.sendwatch.ingest.input.ReadOptions;
import io.sendwatch.service.alerts.Alerting;
import io.sendwatch.service.console.Console;
import io.sendwatch.service.database.DataDirectory;
import io.sendwatch.service.database.Database;
import io.sendwatch.service.jobs.IngestJob;
import io.sendwatch.service.jobs.PruneJob;
import io.sendwatch.service.jobs.RankJob;
import io.sendwatch.service.jobs.Watch;
import io.sendwatch.service.policy.Policy;
import io.sendwatch.service.store.Store;
import io.sendwatch.service.team.Users;
import io.sendwatch.service.web.Entrance;
import io.sendwatch.service.web.ListenAddress;
import io.sendwatch.service.web.WebServer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.neo4j.driver.Driver;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Where to listen, and serving as {@code serve}, {@code run} and {@code demo} do it. */
final class ServeOptions {
  @Option(
      names = "--port",
      paramLabel = "PORT",
      defaultValue = "8425",
      converter = Ranges.Port.class,
      description = "The UI's port; 0 takes any free one. Default: ${DEFAULT-VALUE}.")
  private int port;

  @Option(
      names = "--host",
      paramLabel = "ADDRESS",
      defaultValue = "127.0.0.1",
      description = "The address to listen on. Default: ${DEFAULT-VALUE}, this machine only.")
  private String host;

  @Option(
      names = "--follow",
      paramLabel = "FILE",
      arity = "1..*",
      description = "Live logs to keep reading, through rotations and restarts.")
  private List<Path> followed = new ArrayList<>();

  @Option(
      names = "--rank-interval",
      paramLabel = "SECONDS",
      defaultValue = "60",
      converter = Ranges.Seconds.class,
      description =
          "The pause between rankings of followed and uploaded mail. Default: ${DEFAULT-VALUE}.")
  private int rankInterval;

  @Option(
      names = "--bolt-port",
      paramLabel = "PORT",
      defaultValue = "0",
      converter = Ranges.Port.class,
      description =
          "Neo4j's port on 127.0.0.1, for Neo4j Browser and cypher-shell. Default: any free one.")
  private int boltPort;

  @Mixin private EntranceOptions entranceOptions;
  @Mixin private QueryLimitOptions queryLimits;
  @Mixin private PolicyOptions policyOptions;
  @Mixin private AlertOptions alertOptions;

  boolean follows() {
    return !followed.isEmpty();
  }

  /**
   * Opens the database, does the work that comes first, and serves until the process is stopped.
   */
  void serve(Terminal terminal, DataDirectory data, ReadOptions reading, Consumer<Driver> first) {
    ListenAddress address = new ListenAddress(host, port);
    address.requireFree();
    Entrance entrance = entranceOptions.at(address, terminal);
    policyOptions.check();
    alertOptions.check();
    followed.forEach(log -> LiveLog.requireFollowable(log, reading));
    try (Database database = Database.openToServe(data, boltPort, terminal::say)) {
      first.accept(database.driver());
      Users users = new Users(data.usersFile());
      // Shown before the server starts, so that a password is never set and then not told.
      terminal.print(
          users.isEmpty()
              ? PasswordCommand.tell(Users.ADMIN, users.resetPassword(Users.ADMIN))
              : "Log in as "
                  + Users.ADMIN
                  + ". For a new password: sendwatch password --data "
                  + quoted(data));
      Store store = Store.of(database.driver());
      RankJob ranking = new RankJob(store);
      Console console = new Console(database.driver(), queryLimits.get());
      try (Watch watch =
              new Watch(
                  store,
                  new IngestJob(database.driver(), data),
                  ranking,
                  new PruneJob(store, data),
                  Duration.ofSeconds(rankInterval),
                  terminal::warn);
          Policy policy = policyOptions.start(database.driver(), terminal);
          WebServer server = new WebServer(entrance, data, store, console, ranking, watch, policy);
          Alerting alerting = alertOptions.plan(policy, store, data, server.url(), terminal)) {
        alerting.start();
        if (follows()) {
          watch.follow(followed, reading);
        }
        terminal.print("Sendwatch is ready at " + server.url());
        terminal.say(
            "Press Ctrl-C to stop. From another terminal: sendwatch suspects --data "
                + quoted(data));
        server.awaitStop();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** The directory as a shell takes it. */
  private static String quoted(DataDirectory data) {
    String path = data.toString();
    return path.matches("[\\w./-]+") ? path : "'" + path.replace("'", "'\\''") + "'";
  }
}

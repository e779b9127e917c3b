package io.sendwatch.service.web;

import io.sendwatch.service.console.Console;
import io.sendwatch.service.console.QueryLimits;
import io.sendwatch.service.database.DataDirectory;
import io.sendwatch.service.database.Database;
import io.sendwatch.service.health.Vitals;
import io.sendwatch.service.jobs.IngestJob;
import io.sendwatch.service.jobs.PruneJob;
import io.sendwatch.service.jobs.RankJob;
import io.sendwatch.service.jobs.Watch;
import io.sendwatch.service.policy.Policy;
import io.sendwatch.service.policy.Rules;
import io.sendwatch.service.store.Store;
import java.time.Clock;
import java.time.Duration;

/** A web server on a free port, in front of a database that it closes with itself. */
record Served(
    Database database, Store store, Watch watch, Policy policy, Vitals vitals, WebServer server) {

  static Served on(DataDirectory data, Database database) {
    return on(data, database, Entrance.plain(new ListenAddress("127.0.0.1", 0)));
  }

  static Served on(DataDirectory data, Database database, Entrance entrance) {
    Store store = Store.of(database.driver());
    RankJob ranking = new RankJob(store);
    Watch watch =
        new Watch(
            store,
            new IngestJob(database.driver(), data),
            ranking,
            new PruneJob(store, data),
            Duration.ofHours(1),
            warning -> {});
    Policy policy =
        new Policy(Rules.USUAL, null, database.driver(), Clock.systemUTC(), warning -> {});
    Vitals vitals = new Vitals(database, data);
    return new Served(
        database,
        store,
        watch,
        policy,
        vitals,
        new WebServer(
            entrance,
            data,
            store,
            new Console(database.driver(), QueryLimits.USUAL),
            ranking,
            watch,
            policy,
            vitals));
  }

  void close() {
    try (database;
        vitals;
        watch;
        policy) {
      server.close();
    }
  }
}

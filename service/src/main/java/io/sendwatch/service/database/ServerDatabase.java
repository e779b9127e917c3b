package io.sendwatch.service.database;

import io.sendwatch.core.SendwatchException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileLock;
import org.neo4j.driver.Driver;

/** A graph on the operator's own server. The driver finds it again after a restart. */
record ServerDatabase(Driver driver, StoreLock lock) implements Database {
  static Database open(Neo4jServer server, DataDirectory data, StoreLock lock) throws IOException {
    Driver driver = server.connect();
    try {
      if (GraphCopy.isUnfinished(driver)) {
        throw new SendwatchException(
            "A restore into " + server + " has not finished. Run it again.");
      }
      FileLock turn = lock.awaitTurnToMigrate();
      try (turn) {
        Migrations.apply(driver, data);
      }
    } catch (IOException | RuntimeException e) {
      driver.close();
      throw e;
    }
    return new ServerDatabase(driver, lock);
  }

  @Override
  public void close() {
    try (lock) {
      driver.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}

package io.sendwatch.service.health;

import io.sendwatch.core.Words;
import io.sendwatch.service.database.DataDirectory;
import io.sendwatch.service.database.Database;
import io.sendwatch.service.jobs.Routines;
import io.sendwatch.service.store.Store;
import io.sendwatch.service.store.Upkeep;
import java.time.Duration;
import java.time.Instant;
import org.neo4j.driver.exceptions.Neo4jException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps asking how the database is, so that readiness and metrics are answered without it. It is
 * also the one that logs an outage, and its end.
 */
public final class Vitals implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Vitals.class);
  private static final Duration PAUSE = Duration.ofSeconds(2);

  /** A database that takes longer than this over one small query is as good as gone. */
  private static final Duration PATIENCE = Duration.ofSeconds(30);

  private final Database database;
  private final DataDirectory data;
  private final Upkeep upkeep;
  private final Routines routines = new Routines(LOG::warn);
  private volatile Upkeep.Latest latest = Upkeep.Latest.NOTHING;
  private volatile Instant answered = Instant.now();
  private volatile boolean gone;

  /** Asks once, and starts to keep asking. */
  public Vitals(Database database, DataDirectory data) {
    this.database = database;
    this.data = data;
    upkeep = Store.of(database.driver()).upkeep();
    ask();
    routines.repeat("Checking the database", this::reviveAndAsk, PAUSE);
  }

  public boolean isReady() {
    return !gone && Instant.now().isBefore(answered.plus(PATIENCE));
  }

  /** As of the database's last answer. */
  Upkeep.Latest latest() {
    return latest;
  }

  long room() {
    return data.room();
  }

  @Override
  public void close() {
    routines.close();
  }

  private void reviveAndAsk() {
    database.revive();
    ask();
  }

  private void ask() {
    try {
      latest = upkeep.latest();
      answered = Instant.now();
      if (gone) {
        LOG.info("The database is back.");
      }
      gone = false;
    } catch (Neo4jException e) {
      if (!gone && !routines.isClosed()) {
        LOG.warn(
            "The database does not answer, and will be asked again. {}",
            data.lackOfRoom().orElse(Words.printable(String.valueOf(e.getMessage()))));
      }
      gone = true;
    }
  }
}

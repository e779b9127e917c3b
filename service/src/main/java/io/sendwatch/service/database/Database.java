package io.sendwatch.service.database;

import io.sendwatch.core.SendwatchException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.neo4j.driver.AuthTokens;
import org.neo4j.driver.Config;
import org.neo4j.driver.Driver;
import org.neo4j.driver.GraphDatabase;
import org.neo4j.driver.Logging;
import org.neo4j.driver.exceptions.AuthenticationException;
import org.neo4j.driver.exceptions.Neo4jException;
import org.neo4j.driver.exceptions.ServiceUnavailableException;

/**
 * A driver for a data directory's graph, with the schema up to date. It starts Neo4j in this
 * process, unless another command already runs it; then it connects to that one.
 */
public final class Database implements AutoCloseable {
  private static final Duration POLL = Duration.ofMillis(100);

  /** Longer than Neo4j takes to start or stop, so only a real wait is announced. */
  private static final int POLLS_BEFORE_NOTICE = 150;

  private final DataDirectory data;
  private final StoreLock lock;
  private final Driver driver;
  private final @Nullable EmbeddedNeo4j owned;
  private final Thread onExit = new Thread(this::stop, "stop-database");
  private boolean stopped;

  private Database(
      DataDirectory data, StoreLock lock, Driver driver, @Nullable EmbeddedNeo4j owned) {
    this.data = data;
    this.lock = lock;
    this.driver = driver;
    this.owned = owned;
    Runtime.getRuntime().addShutdownHook(onExit);
  }

  /**
   * For a command that does its work and ends.
   *
   * @param notices told if another command has to be waited for
   */
  public static Database open(DataDirectory data, Consumer<String> notices) {
    return open(data, false, 0, notices);
  }

  /**
   * For the web server, which outlives other commands and so must run Neo4j itself.
   *
   * @param boltPort 0 for any free one
   */
  public static Database openToServe(DataDirectory data, int boltPort, Consumer<String> notices) {
    return open(data, true, boltPort, notices);
  }

  public Driver driver() {
    return driver;
  }

  /**
   * Waits for the commands that came as guests, then stops the database if this process runs it.
   */
  @Override
  public void close() {
    try {
      Runtime.getRuntime().removeShutdownHook(onExit);
    } catch (IllegalStateException alreadyExiting) {
      return;
    }
    try {
      while (owned != null && !lock.tryToBeAlone()) {
        pause();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      stop();
    }
  }

  private synchronized void stop() {
    if (stopped) {
      return;
    }
    stopped = true;
    try (lock;
        owned;
        driver) {
      if (owned != null) {
        Files.deleteIfExists(data.addressFile());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Database open(
      DataDirectory data, boolean toServe, int boltPort, Consumer<String> notices) {
    data.create();
    try {
      StoreLock lock = new StoreLock(data.lockFile());
      try {
        return await(data, lock, toServe, boltPort, notices);
      } catch (IOException | RuntimeException e) {
        lock.close();
        throw e;
      }
    } catch (IOException e) {
      throw new SendwatchException(
          data
              + " cannot be used ("
              + e
              + "). Run as the user who owns it, or choose another with --data.",
          e);
    }
  }

  private static Database await(
      DataDirectory data, StoreLock lock, boolean toServe, int boltPort, Consumer<String> notices)
      throws IOException {
    if (toServe && !lock.tryToBeTheServer()) {
      throw new SendwatchException(
          data
              + " is already being served. Add mail to it with ingest and rank, or stop that server first.");
    }
    for (int polls = 1; !lock.tryToOwn(); polls++) {
      Database guest = toServe ? null : visit(data, lock);
      if (guest != null) {
        return guest;
      }
      if (polls == POLLS_BEFORE_NOTICE) {
        notices.accept("Waiting for another command that is using " + data + ".");
      }
      pause();
    }
    return start(data, lock, boltPort);
  }

  /** Null while the owner's database is still starting, or already stopping. */
  private static @Nullable Database visit(DataDirectory data, StoreLock lock) throws IOException {
    FileLock visit = lock.tryToVisit();
    if (visit == null) {
      return null;
    }
    try {
      URI uri = URI.create(Files.readString(data.addressFile()).strip());
      return new Database(data, lock, connect(uri, password(data)), null);
    } catch (NoSuchFileException | ServiceUnavailableException notYet) {
      visit.release();
      return null;
    }
  }

  private static Database start(DataDirectory data, StoreLock lock, int boltPort)
      throws IOException {
    Files.deleteIfExists(data.addressFile());
    if (!Files.exists(data.passwordFile())) {
      Secrets.write(data.passwordFile(), Secrets.generate() + "\n");
    }
    String password = password(data);
    EmbeddedNeo4j neo4j =
        new EmbeddedNeo4j(data.neo4jHome(), password, boltPort, PageCache.configured());
    Driver driver;
    try {
      driver = connect(neo4j.boltUri(), password);
    } catch (AuthenticationException e) {
      neo4j.resetPassword(password);
      driver = connect(neo4j.boltUri(), password);
    }
    Database database = new Database(data, lock, driver, neo4j);
    try {
      Migrations.apply(driver);
      Secrets.write(data.addressFile(), neo4j.boltUri() + "\n");
    } catch (IOException | RuntimeException e) {
      database.close();
      throw e;
    }
    return database;
  }

  private static String password(DataDirectory data) throws IOException {
    return Files.readString(data.passwordFile()).strip();
  }

  private static Driver connect(URI uri, String password) {
    Config config =
        Config.builder()
            .withLogging(Logging.none())
            .withTelemetryDisabled(true)
            .withEventLoopThreads(2)
            .withMaxTransactionRetryTime(5, TimeUnit.SECONDS)
            .build();
    Driver driver =
        GraphDatabase.driver(uri, AuthTokens.basic(EmbeddedNeo4j.USER, password), config);
    try {
      driver.verifyConnectivity();
    } catch (Neo4jException e) {
      driver.close();
      throw e;
    }
    return driver;
  }

  private static void pause() {
    LockSupport.parkNanos(POLL.toNanos());
  }
}

package io.sendwatch.service.database;

import io.sendwatch.core.SendwatchException;
import io.sendwatch.ingest.Importer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.neo4j.driver.AuthTokens;
import org.neo4j.driver.Driver;
import org.neo4j.driver.exceptions.AuthenticationException;
import org.neo4j.driver.exceptions.ServiceUnavailableException;

/**
 * The graph in a data directory. It starts Neo4j in this process, unless another command already
 * runs it; then it connects to that one.
 */
final class LocalDatabase implements Database {
  private static final Duration POLL = Duration.ofMillis(100);

  /** Longer than Neo4j takes to start or stop, so only a real wait is announced. */
  private static final int POLLS_BEFORE_NOTICE = 150;

  /** For deadlocks only, since a Neo4j that has stopped does not come back at the same port. */
  private static final Duration RETRY_FOR = Duration.ofSeconds(5);

  private final DataDirectory data;
  private final StoreLock lock;
  private final Driver driver;
  private final @Nullable EmbeddedNeo4j owned;
  private final boolean waitsForGuests;
  private final Thread onExit = new Thread(this::stop, "stop-database");
  private boolean stopped;

  private LocalDatabase(
      DataDirectory data,
      StoreLock lock,
      Driver driver,
      @Nullable EmbeddedNeo4j owned,
      boolean waitsForGuests) {
    this.data = data;
    this.lock = lock;
    this.driver = driver;
    this.owned = owned;
    this.waitsForGuests = waitsForGuests;
    Runtime.getRuntime().addShutdownHook(onExit);
  }

  /**
   * Opens it. A web server outlives other commands, so it is never a guest; and it is told when to
   * stop, so it does not wait for its own.
   */
  static Database open(
      StoreLocation location,
      StoreLock lock,
      boolean toServe,
      int boltPort,
      Consumer<String> notices)
      throws IOException {
    DataDirectory data = location.data();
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
    return start(location, lock, boltPort, !toServe);
  }

  @Override
  public Driver driver() {
    return driver;
  }

  @Override
  public Optional<Importer> importer(long leastDeliveries) {
    return owned != null && FirstImport.isEmpty(driver)
        ? Optional.of(new FirstImport(data, lock, owned, driver, leastDeliveries))
        : Optional.empty();
  }

  @Override
  public void revive() {
    if (owned != null && !owned.isHealthy() && data.lackOfRoom().isEmpty()) {
      owned.restart(() -> {});
    }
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
      while (waitsForGuests && lock.tryToBeAlone() == null) {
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

  /** Null while the owner's database is still starting, or already stopping. */
  private static @Nullable Database visit(DataDirectory data, StoreLock lock) throws IOException {
    FileLock visit = lock.tryToVisit();
    if (visit == null) {
      return null;
    }
    try {
      URI uri = URI.create(Files.readString(data.addressFile()).strip());
      Driver driver = connect(uri, password(data));
      if (StoreFormat.of(data) < StoreFormat.CURRENT) {
        driver.close();
        throw new SendwatchException(
            "An older Sendwatch is running on " + data + ". Restart it with this one.");
      }
      return new LocalDatabase(data, lock, driver, null, false);
    } catch (NoSuchFileException | ServiceUnavailableException notYet) {
      visit.release();
      return null;
    }
  }

  private static Database start(
      StoreLocation location, StoreLock lock, int boltPort, boolean waitsForGuests)
      throws IOException {
    DataDirectory data = location.data();
    Files.deleteIfExists(data.addressFile());
    FirstImport.clearUp(data);
    if (!Files.exists(data.passwordFile())) {
      Secrets.write(data.passwordFile(), Secrets.generate() + "\n");
    }
    String password = password(data);
    EmbeddedNeo4j neo4j;
    try {
      neo4j = new EmbeddedNeo4j(data.neo4jHome(), password, boltPort, location.cache());
    } catch (RuntimeException e) {
      data.requireRoom();
      throw e;
    }
    Driver driver;
    try {
      driver = connect(neo4j.boltUri(), password);
    } catch (AuthenticationException e) {
      neo4j.resetPassword(password);
      driver = connect(neo4j.boltUri(), password);
    }
    Database database = new LocalDatabase(data, lock, driver, neo4j, waitsForGuests);
    try {
      Migrations.apply(driver, data);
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
    return Drivers.connect(uri, AuthTokens.basic(EmbeddedNeo4j.USER, password), RETRY_FOR);
  }

  private static void pause() {
    LockSupport.parkNanos(POLL.toNanos());
  }
}

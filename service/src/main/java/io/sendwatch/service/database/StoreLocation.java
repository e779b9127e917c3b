package io.sendwatch.service.database;

import io.sendwatch.core.SendwatchException;
import java.io.IOException;
import java.nio.file.Files;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Where a site's things are.
 *
 * @param server the operator's own Neo4j; null if the graph is in the data directory
 * @param cache counts only for a graph in the data directory
 */
public record StoreLocation(DataDirectory data, @Nullable Neo4jServer server, PageCache cache) {
  /** Whether there may be a graph. Only connecting to a server would tell. */
  public boolean hasStore() {
    return server != null || data.hasStore();
  }

  /** Whether another process serves it now. */
  public boolean isServed() {
    if (!Files.exists(data.lockFile())) {
      return false;
    }
    try (StoreLock lock = new StoreLock(data.lockFile())) {
      return !lock.tryToBeTheServer();
    } catch (IOException e) {
      throw unusable(e);
    }
  }

  /**
   * For a command that does its work and ends.
   *
   * @param notices told if another command has to be waited for
   */
  public Database open(Consumer<String> notices) {
    return open(false, 0, notices);
  }

  /**
   * For the web server, of which there is one at a time.
   *
   * @param boltPort of the Neo4j that this starts; 0 for any free one
   */
  public Database openToServe(int boltPort, Consumer<String> notices) {
    return open(true, boltPort, notices);
  }

  private Database open(boolean toServe, int boltPort, Consumer<String> notices) {
    data.create();
    try {
      StoreLock lock = new StoreLock(data.lockFile());
      try {
        if (toServe && !lock.tryToBeTheServer()) {
          throw new SendwatchException(
              data
                  + " is already being served. Add mail to it with ingest and rank, or stop that server first.");
        }
        return server != null
            ? ServerDatabase.open(server, data, lock)
            : LocalDatabase.open(this, lock, toServe, boltPort, notices);
      } catch (IOException | RuntimeException e) {
        lock.close();
        throw e;
      }
    } catch (IOException e) {
      throw unusable(e);
    }
  }

  private SendwatchException unusable(IOException e) {
    return new SendwatchException(
        data.lackOfRoom()
            .orElse(
                data
                    + " cannot be used ("
                    + e
                    + "). Run as the user who owns it, or choose another with --data."),
        e);
  }
}

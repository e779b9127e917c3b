package io.sendwatch.service.database;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;

/**
 * Settles among processes who runs the database. One is its owner; the others are guests that reach
 * it over Bolt. Each role is a lock on one byte of a file, so a killed process leaves nothing
 * behind.
 */
final class StoreLock implements Closeable {
  private static final long OWNER = 0;
  private static final long GUESTS = 1;
  private static final long SERVER = 2;
  private static final long MIGRATING = 3;

  private final FileChannel file;

  StoreLock(Path path) throws IOException {
    file =
        FileChannel.open(
            path, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
  }

  boolean tryToOwn() throws IOException {
    return file.tryLock(OWNER, 1, false) != null;
  }

  boolean tryToBeTheServer() throws IOException {
    try {
      return file.tryLock(SERVER, 1, false) != null;
    } catch (OverlappingFileLockException thisProcessIs) {
      return false;
    }
  }

  /** Null while the owner is shutting down. */
  @Nullable FileLock tryToVisit() throws IOException {
    return file.tryLock(GUESTS, 1, true);
  }

  /** Shuts the door on new guests. Null while one is still there. */
  @Nullable FileLock tryToBeAlone() throws IOException {
    return file.tryLock(GUESTS, 1, false);
  }

  /** For a graph on a server, which has no owner to migrate it. */
  FileLock awaitTurnToMigrate() throws IOException {
    return file.lock(MIGRATING, 1, false);
  }

  /** Gives up every role. */
  @Override
  public void close() throws IOException {
    file.close();
  }
}

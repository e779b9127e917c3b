package io.sendwatch.service.team;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** Makes a file's writers take turns. The lock is on a file beside it, so it can be replaced. */
final class WriteLock {
  /** A file lock keeps other processes out, but not this one's other threads. */
  private static final Object IN_THIS_PROCESS = new Object();

  private WriteLock() {}

  interface Writing {
    void run() throws IOException;
  }

  static void holding(Path file, Writing writing) {
    Path lock = file.resolveSibling("." + file.getFileName() + ".lock");
    synchronized (IN_THIS_PROCESS) {
      try (FileChannel channel =
          FileChannel.open(lock, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
        channel.lock();
        writing.run();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}

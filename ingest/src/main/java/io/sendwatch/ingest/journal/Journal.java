package io.sendwatch.ingest.journal;

import io.sendwatch.ingest.event.Fact;
import io.sendwatch.ingest.queue.Assembler;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.Semaphore;

/**
 * The facts of the logs that were ingested lately, and which files those were. One ingest at a time
 * has it open; another waits.
 *
 * <p>Most messages are over within minutes, so the facts of the minutes around new lines are all
 * that those can bear on. The rest are loose ends, which are kept a second time and looked at for a
 * week around.
 */
public final class Journal implements Closeable {
  /** Longer than any server retries, with time to spare for an ingest that comes late. */
  private static final Duration KEEP = Duration.ofDays(14);

  /** File locks keep other processes out, but not other threads. */
  private static final Semaphore IN_THIS_PROCESS = new Semaphore(1, true);

  private final FileChannel lock;
  private final Series recent;
  private final Series looseEnds;
  private final FinishedFiles finishedFiles;

  private Journal(Path folder, FileChannel lock) throws IOException {
    this.lock = lock;
    recent =
        new Series(
            folder.resolve("recent"),
            Duration.ofMinutes(10),
            Assembler.BRIEF.multipliedBy(3),
            Fact.Seen.IN_JOURNAL);
    looseEnds =
        new Series(
            folder.resolve("loose"),
            Duration.ofDays(1),
            Duration.ofDays(7),
            Fact.Seen.AMONG_LOOSE_ENDS);
    finishedFiles = new FinishedFiles(folder.resolve("files"));
  }

  /** Waits for its turn, then opens or starts the journal in a folder. */
  public static Journal open(Path folder) throws IOException {
    FileChannel lock = null;
    IN_THIS_PROCESS.acquireUninterruptibly();
    try {
      lock =
          FileChannel.open(
              Files.createDirectories(folder).resolve("lock"),
              StandardOpenOption.CREATE,
              StandardOpenOption.WRITE);
      lock.lock();
      return new Journal(folder, lock);
    } catch (IOException | RuntimeException e) {
      IN_THIS_PROCESS.release();
      if (lock != null) {
        lock.close();
      }
      throw e;
    }
  }

  public FinishedFiles finishedFiles() {
    return finishedFiles;
  }

  /** Keeps what this run added. Call it once the graph has everything, and not before. */
  public void commit() throws IOException {
    Instant expiry = Instant.now().minus(KEEP);
    looseEnds.commit(expiry);
    recent.commit(expiry);
    finishedFiles.save();
  }

  @Override
  public void close() throws IOException {
    try (lock;
        looseEnds) {
      recent.close();
    } finally {
      IN_THIS_PROCESS.release();
    }
  }

  Series recent() {
    return recent;
  }

  Series looseEnds() {
    return looseEnds;
  }
}

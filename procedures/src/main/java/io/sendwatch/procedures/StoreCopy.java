package io.sendwatch.procedures;

import io.sendwatch.core.SendwatchException;
import io.sendwatch.procedures.ServerProcedures.FilePiece;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import org.neo4j.common.DependencyResolver;
import org.neo4j.graphdb.Resource;
import org.neo4j.graphdb.ResourceIterator;
import org.neo4j.kernel.database.Database;
import org.neo4j.kernel.impl.transaction.log.LogPosition;
import org.neo4j.kernel.impl.transaction.log.checkpoint.CheckPointer;
import org.neo4j.kernel.impl.transaction.log.checkpoint.SimpleTriggerInfo;
import org.neo4j.kernel.impl.transaction.log.checkpoint.StoreCopyCheckPointMutex;
import org.neo4j.kernel.impl.transaction.log.files.LogFiles;
import org.neo4j.monitoring.DatabaseHealth;
import org.neo4j.storageengine.api.StoreFileMetadata;
import org.neo4j.storageengine.api.TransactionIdStore;

/**
 * Reads a running database's files, and holds up no writer. It makes a checkpoint and allows no
 * other, reads the store, and then the transaction log since that checkpoint. The copy is what a
 * crash at its end could have left, so Neo4j's recovery makes it whole.
 */
final class StoreCopy implements AutoCloseable {
  private static final int PIECE_BYTES = 1 << 20;

  private final DependencyResolver neo4j;
  private final CompletableFuture<Void> closed = new CompletableFuture<>();
  private final Deque<Part> parts = new ArrayDeque<>();
  private boolean logListed;
  private long position;

  /** The beginning of a file, which may grow meanwhile. */
  private record Part(String name, Path file, long size) {}

  StoreCopy(DependencyResolver neo4j) throws IOException {
    this.neo4j = neo4j;
    Database database = neo4j.resolveDependency(Database.class);
    if (!database.getStorageEngineFactory().name().equals("record")) {
      throw new SendwatchException(
          "This database has Enterprise Edition's block format, which restore could not open. Use neo4j-admin database backup, and copy the data directory.");
    }
    holdBackCheckpoints();
    try (ResourceIterator<StoreFileMetadata> files = database.listStoreFiles(false)) {
      Path folder = database.getDatabaseLayout().databaseDirectory();
      while (files.hasNext()) {
        Path file = files.next().path();
        parts.add(new Part("databases/neo4j/" + folder.relativize(file), file, Files.size(file)));
      }
    } catch (IOException | RuntimeException e) {
      close();
      throw e;
    }
  }

  /** Empty after the last piece. */
  Optional<FilePiece> next() {
    try {
      if (parts.isEmpty() && !logListed) {
        logListed = true;
        listLog();
      }
      return parts.isEmpty() ? Optional.empty() : Optional.of(read(parts.getFirst()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    closed.complete(null);
  }

  /** On a thread of its own: the lock belongs to one, and Bolt asks for rows on any. */
  private void holdBackCheckpoints() {
    CompletableFuture<Void> held = new CompletableFuture<>();
    Runnable hold =
        () -> {
          CheckPointer checkpoints = neo4j.resolveDependency(CheckPointer.class);
          try {
            Resource lock =
                neo4j
                    .resolveDependency(StoreCopyCheckPointMutex.class)
                    .storeCopy(() -> checkpoints.tryCheckPoint(new SimpleTriggerInfo("backup")));
            try (lock) {
              held.complete(null);
              closed.join();
            }
          } catch (IOException | RuntimeException e) {
            held.completeExceptionally(e);
          }
        };
    new Thread(hold, "sendwatch-backup").start();
    held.join();
  }

  private FilePiece read(Part part) throws IOException {
    byte[] bytes = new byte[(int) Math.min(PIECE_BYTES, part.size() - position)];
    try (RandomAccessFile file = new RandomAccessFile(part.file().toFile(), "r")) {
      file.seek(position);
      file.readFully(bytes);
    }
    position += bytes.length;
    if (position == part.size()) {
      parts.removeFirst();
      position = 0;
    }
    return new FilePiece(part.name(), part.size(), bytes);
  }

  private void listLog() throws IOException {
    LogFiles logs = neo4j.resolveDependency(LogFiles.class);
    LogPosition start =
        logs.getCheckpointFile().findLatestCheckpoint().orElseThrow().transactionLogPosition();
    LogPosition end = afterEveryBegunCommit();
    for (long version = start.getLogVersion(); version <= end.getLogVersion(); version++) {
      Path file = logs.getLogFile().getLogFileForVersion(version);
      addToLog(file, version == end.getLogVersion() ? end.getByteOffset() : Files.size(file));
    }
    for (Path file : logs.getCheckpointFile().getDetachedCheckpointFiles()) {
      addToLog(file, Files.size(file));
    }
  }

  private void addToLog(Path file, long size) {
    parts.add(new Part("transactions/neo4j/" + file.getFileName(), file, size));
  }

  /** Any of those may have left a trace in the pages that were read. */
  private LogPosition afterEveryBegunCommit() {
    TransactionIdStore transactions = neo4j.resolveDependency(TransactionIdStore.class);
    long last = transactions.getLastCommittedTransactionId();
    while (transactions.getLastClosedTransactionId() < last) {
      neo4j.resolveDependency(DatabaseHealth.class).assertNoPanic(IllegalStateException.class);
      LockSupport.parkNanos(Duration.ofMillis(10).toNanos());
    }
    return transactions.getLastClosedTransaction().logPosition();
  }
}

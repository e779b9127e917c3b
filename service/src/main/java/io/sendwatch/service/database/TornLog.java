package io.sendwatch.service.database;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;
import org.neo4j.dbms.api.DatabaseManagementService;
import org.neo4j.kernel.impl.transaction.log.files.LogFiles;
import org.neo4j.monitoring.DatabaseHealth;

/**
 * The transaction log of a Neo4j that has given up, as it was before that stopped.
 *
 * <p>A write that meets a full disk leaves half a transaction, which recovery would drop. But if
 * there is room again when Neo4j stops, it writes the same bytes once more behind that half, and
 * then refuses to start on a corrupt log. Nothing in those bytes was acknowledged.
 */
record TornLog(Path file, long size) {
  /** Null if no write has failed. */
  static @Nullable TornLog of(DatabaseManagementService service) {
    try {
      if (EmbeddedNeo4j.part(service, DatabaseHealth.class).hasNoPanic()) {
        return null;
      }
      Path file = EmbeddedNeo4j.part(service, LogFiles.class).getLogFile().getHighestLogFile();
      return new TornLog(file, Files.size(file));
    } catch (IOException | RuntimeException alreadyStopped) {
      return null;
    }
  }

  void cutBack() {
    try (FileChannel log = FileChannel.open(file, StandardOpenOption.WRITE)) {
      log.truncate(size).force(true);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}

package io.sendwatch.service.backup;

import static java.util.Objects.requireNonNull;

import com.github.luben.zstd.ZstdOutputStream;
import io.sendwatch.core.SendwatchException;
import io.sendwatch.ingest.journal.Journal;
import io.sendwatch.service.database.DataDirectory;
import io.sendwatch.service.database.ProcedureErrors;
import io.sendwatch.service.database.Secrets;
import io.sendwatch.service.store.Store;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.io.IOUtils;
import org.neo4j.driver.Driver;
import org.neo4j.driver.Record;
import org.neo4j.driver.Session;
import org.neo4j.driver.SessionConfig;
import org.neo4j.driver.exceptions.ClientException;

/**
 * Writes a site into a tar file, compressed with Zstandard, that unpacks to a data directory. It
 * holds up no reader or writer of the graph.
 */
public record Backup(Driver driver, DataDirectory data) {
  /** Packs faster than a disk writes. */
  private static final int COMPRESSION_LEVEL = 1;

  private static final int OWNER_ONLY = 0b110_000_000;

  /** Each is a megabyte. */
  private static final int PIECES_AT_ONCE = 16;

  /**
   * Writes a new file, which has its name only once it is whole.
   *
   * @param megabytes told of each that was read
   */
  public void write(Path file, LongConsumer megabytes) {
    if (Files.exists(file)) {
      throw new SendwatchException(file + " is already there. Name a new file.");
    }
    Path target = file.toAbsolutePath();
    Path folder = requireNonNull(target.getParent());
    if (!Files.isDirectory(folder) || !Files.isWritable(folder)) {
      throw new SendwatchException(folder + " is not a folder that this user may write to.");
    }
    try {
      // Temporary files are made readable by their owner only.
      Path draft = Files.createTempFile(folder, target.getFileName() + ".", ".part");
      draft.toFile().deleteOnExit();
      try {
        pack(draft, megabytes);
        Secrets.publish(draft, target);
      } finally {
        Files.deleteIfExists(draft);
      }
    } catch (IOException e) {
      throw new SendwatchException(
          "The backup cannot be written to " + file + ": " + e.getMessage() + ".", e);
    }
    Store.of(driver).upkeep().noteBackup();
  }

  private void pack(Path file, LongConsumer megabytes) throws IOException {
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file));
        TarArchiveOutputStream tar =
            new TarArchiveOutputStream(
                new ZstdOutputStream(out, COMPRESSION_LEVEL).setChecksum(true))) {
      tar.setLongFileMode(TarArchiveOutputStream.LONGFILE_POSIX);
      tar.setBigNumberMode(TarArchiveOutputStream.BIGNUMBER_POSIX);
      add(data.formatFile(), tar);
      // Before the graph, since the journal must never claim mail that the graph lacks.
      addJournal(tar);
      addGraph(tar, megabytes);
      for (Path teamFile : data.teamFiles()) {
        add(teamFile, tar);
      }
    }
  }

  private void addJournal(TarArchiveOutputStream tar) throws IOException {
    Path folder = data.journal(Store.of(driver).settings().id());
    Journal betweenIngests = Journal.open(folder);
    try (betweenIngests;
        Stream<Path> files = Files.walk(folder)) {
      // To close the lock's file here would release the lock.
      for (Path file :
          files.filter(path -> Files.isRegularFile(path) && !path.endsWith("lock")).toList()) {
        add(file, tar);
      }
    }
  }

  private void addGraph(TarArchiveOutputStream tar, LongConsumer megabytes) throws IOException {
    try (Session session =
        driver.session(SessionConfig.builder().withFetchSize(PIECES_AT_ONCE).build())) {
      long written = 0;
      for (Iterator<Record> pieces = session.run("CALL sendwatch.server.files()");
          pieces.hasNext(); ) {
        Record piece = pieces.next();
        long size = piece.get("size").asLong();
        byte[] bytes = piece.get("bytes").asByteArray();
        if (written == 0) {
          begin(data.graphFolder().resolve(piece.get("file").asString()), size, tar);
        }
        tar.write(bytes);
        megabytes.accept(bytes.length >> 20);
        written += bytes.length;
        if (written == size) {
          tar.closeArchiveEntry();
          written = 0;
        }
      }
    } catch (ClientException e) {
      throw ProcedureErrors.unwrapped(e);
    }
  }

  /** As far as it went when it was opened; not at all if it is absent. */
  private void add(Path file, TarArchiveOutputStream tar) throws IOException {
    try (FileChannel in = FileChannel.open(file)) {
      long size = in.size();
      begin(file, size, tar);
      IOUtils.copyLarge(Channels.newInputStream(in), tar, 0, size);
      tar.closeArchiveEntry();
    } catch (NoSuchFileException absent) {
      // A site need not have a token of each kind.
    }
  }

  private void begin(Path file, long size, TarArchiveOutputStream tar) throws IOException {
    TarArchiveEntry entry = new TarArchiveEntry(data.path().relativize(file).toString());
    entry.setSize(size);
    entry.setMode(OWNER_ONLY);
    tar.putArchiveEntry(entry);
  }
}

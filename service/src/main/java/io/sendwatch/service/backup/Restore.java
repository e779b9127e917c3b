package io.sendwatch.service.backup;

import static java.util.Objects.requireNonNull;

import com.github.luben.zstd.ZstdInputStream;
import io.sendwatch.core.SendwatchException;
import io.sendwatch.service.database.DataDirectory;
import io.sendwatch.service.database.Database;
import io.sendwatch.service.database.GraphCopy;
import io.sendwatch.service.database.Neo4jServer;
import io.sendwatch.service.database.Secrets;
import io.sendwatch.service.database.StoreFormat;
import io.sendwatch.service.database.StoreLocation;
import io.sendwatch.service.store.Store;
import io.sendwatch.service.team.Team;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.io.FileUtils;
import org.jspecify.annotations.Nullable;
import org.neo4j.driver.Driver;

/**
 * Makes a site from a {@link Backup}. It unpacks and opens that in a folder of its own first, so a
 * damaged backup changes nothing, and it never replaces a site.
 */
public final class Restore {
  private final StoreLocation target;
  private final DataDirectory unpacked;

  /** What the backup held. */
  public record Restored(int days, int labels, int users) {}

  public Restore(StoreLocation target) {
    this.target = target;
    unpacked = new DataDirectory(target.data().path().resolve("restoring"));
  }

  /**
   * Restores a file. If that is interrupted, run it again.
   *
   * @param copied told of the nodes and relationships that have gone to a server
   */
  public Restored run(Path file, LongConsumer copied) {
    if (Files.isDirectory(file)) {
      throw new SendwatchException(file + " is a folder. Name one backup in it.");
    }
    if (!Files.isReadable(file)) {
      throw new SendwatchException(
          file + (Files.exists(file) ? " cannot be read by this user." : " does not exist."));
    }
    Neo4jServer server = target.server();
    try (Driver graph = server == null ? null : server.connect()) {
      requireVacant(graph);
      target.data().create();
      try {
        FileUtils.deleteDirectory(unpacked.path().toFile());
        unpack(file);
        return graph == null ? moveIn() : copyTo(graph, copied);
      } finally {
        FileUtils.deleteDirectory(unpacked.path().toFile());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void requireVacant(@Nullable Driver graph) {
    DataDirectory data = target.data();
    boolean interrupted =
        Files.exists(unpacked.path()) || (graph != null && GraphCopy.isUnfinished(graph));
    if (data.hasStore()
        || target.isServed()
        || (!interrupted && data.teamFiles().stream().anyMatch(Files::exists))) {
      throw new SendwatchException(
          data
              + " already holds a site, and restore replaces none. Move it away, or choose a new directory with --data.");
    }
    if (graph != null && !GraphCopy.isVacant(graph)) {
      throw new SendwatchException(
          target.server()
              + " already holds a graph, and restore replaces none. Give it an empty database.");
    }
  }

  private Restored moveIn() throws IOException {
    Restored restored;
    try (Database database = open()) {
      restored = census(database);
    }
    moveFiles();
    // Last, since this is what makes the directory a site.
    Secrets.publish(unpacked.graphFolder(), target.data().graphFolder());
    return restored;
  }

  private Restored copyTo(Driver graph, LongConsumer copied) throws IOException {
    try (Database database = open()) {
      Restored restored = census(database);
      GraphCopy copy = new GraphCopy(database.driver(), graph);
      copy.begin(target.data(), copied);
      moveFiles();
      copy.finish();
      return restored;
    }
  }

  /** Which recovers the graph, and migrates it. */
  private Database open() {
    return new StoreLocation(unpacked, null, target.cache()).open(notice -> {});
  }

  private Restored census(Database database) {
    Store store = Store.of(database.driver());
    return new Restored(
        store.days().all().size(),
        store.labels().all().size(),
        Team.of(unpacked).users().all().size());
  }

  private void moveFiles() throws IOException {
    FileUtils.deleteDirectory(target.data().journals().toFile());
    List<Path> files = new ArrayList<>(List.of(unpacked.formatFile(), unpacked.journals()));
    unpacked.teamFiles().stream().filter(Files::exists).forEach(files::add);
    for (Path file : files) {
      Secrets.publish(file, target.data().path().resolve(file.getFileName()));
    }
  }

  private void unpack(Path file) throws IOException {
    unpacked.create();
    try (InputStream in = new ZstdInputStream(new BufferedInputStream(Files.newInputStream(file)));
        TarArchiveInputStream tar = new TarArchiveInputStream(in)) {
      for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
        Path path = unpacked.path().resolve(entry.getName()).normalize();
        if (!path.startsWith(unpacked.path())
            || !entry.isFile()
            || (!path.equals(unpacked.formatFile()) && StoreFormat.of(unpacked) == 0)) {
          throw new IOException("it holds " + entry.getName());
        }
        write(tar, path);
        StoreFormat.requireKnown(StoreFormat.of(unpacked), file.toString());
      }
      // The checksum is at the very end.
      in.transferTo(OutputStream.nullOutputStream());
      if (!unpacked.hasStore()) {
        throw new IOException("it holds no graph");
      }
    } catch (IOException e) {
      throw new SendwatchException(
          target
              .data()
              .lackOfRoom()
              .orElse(
                  file
                      + " is damaged, cut short, or not a backup of Sendwatch ("
                      + e.getMessage()
                      + "). Nothing was restored."),
          e);
    }
  }

  private static void write(InputStream content, Path file) throws IOException {
    Files.createDirectories(requireNonNull(file.getParent()));
    Files.createFile(
        file, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
    try (OutputStream out = Files.newOutputStream(file)) {
      content.transferTo(out);
    }
    Secrets.sync(file);
  }
}

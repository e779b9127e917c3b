package io.sendwatch.service.database;

import io.sendwatch.core.Timings;
import io.sendwatch.ingest.Importer;
import io.sendwatch.ingest.WholeGraph;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.FileUtils;
import org.neo4j.driver.Driver;

/**
 * Builds a store of the first mail beside the empty one, and then puts it in that one's place.
 * Until then the empty one stands, and afterwards only indexes are missing, which any start adds.
 */
record FirstImport(
    DataDirectory data, StoreLock lock, EmbeddedNeo4j neo4j, Driver driver, long leastDeliveries)
    implements Importer {
  /** Whether the graph has nothing but its settings. */
  static boolean isEmpty(Driver driver) {
    return Drivers.value(driver, "MATCH (n) RETURN count(n)").asLong() <= 1;
  }

  /** Takes away what an import has left, whether it ended or was killed. */
  static void clearUp(DataDirectory data) throws IOException {
    if (Files.exists(replaced(data)) && !Files.exists(data.graphFolder())) {
      Files.move(replaced(data), data.graphFolder());
    }
    FileUtils.deleteDirectory(workshop(data).toFile());
  }

  @Override
  public boolean tryToImport(WholeGraph graph) {
    if (graph.deliveries() < leastDeliveries) {
      return false;
    }
    try (FileLock alone = lock.tryToBeAlone()) {
      if (alone == null || !isEmpty(driver)) {
        return false;
      }
      Timings.Stage importing = Timings.start("import");
      try {
        OfflineImport.write(graph, settings(), workshop(data));
        neo4j.restart(this::swap);
      } finally {
        clearUp(data);
      }
      importing.end();
      Timings.Stage indexing = Timings.start("index");
      Migrations.apply(driver, data);
      indexing.end();
      return true;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The Store node's properties, as those of a graph that has had no migration. */
  private Map<String, Object> settings() {
    Map<String, Object> settings =
        new HashMap<>(Drivers.value(driver, "MATCH (s:Store) RETURN s").asMap());
    settings.replaceAll(
        (name, value) ->
            value instanceof List<?> texts
                ? texts.stream().map(String.class::cast).toArray(String[]::new)
                : value);
    settings.remove("schema");
    return settings;
  }

  private void swap() {
    try {
      Files.move(data.graphFolder(), replaced(data));
      Files.move(workshop(data).resolve("data"), data.graphFolder());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Path workshop(DataDirectory data) {
    return data.neo4jHome().resolve("first-import");
  }

  private static Path replaced(DataDirectory data) {
    return workshop(data).resolve("replaced");
  }
}

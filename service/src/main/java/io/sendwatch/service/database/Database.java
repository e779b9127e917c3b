package io.sendwatch.service.database;

import io.sendwatch.ingest.Importer;
import java.util.Optional;
import java.util.function.Consumer;
import org.neo4j.driver.Driver;

/** A driver for a site's graph, with the schema up to date. */
public interface Database extends AutoCloseable {
  /** The graph in a data directory, with the usual settings. */
  static Database open(DataDirectory data, Consumer<String> notices) {
    return new StoreLocation(data, null, PageCache.usual()).open(notices);
  }

  Driver driver();

  /**
   * Present if the graph is empty and this process runs it. Nothing else in the process may use the
   * graph while it works.
   *
   * @param leastDeliveries it leaves less mail than this to transactions
   */
  default Optional<Importer> importer(long leastDeliveries) {
    return Optional.empty();
  }

  /** Starts Neo4j anew if this process runs it, it has given up, and the disk has room again. */
  default void revive() {}

  @Override
  void close();
}

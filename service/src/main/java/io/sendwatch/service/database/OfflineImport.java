package io.sendwatch.service.database;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sendwatch.ingest.WholeGraph;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.Map;
import java.util.function.Consumer;
import org.neo4j.batchimport.api.Configuration;
import org.neo4j.batchimport.api.IndexConfig;
import org.neo4j.batchimport.api.InputIterator;
import org.neo4j.batchimport.api.Monitor;
import org.neo4j.batchimport.api.input.Collector;
import org.neo4j.batchimport.api.input.IdType;
import org.neo4j.batchimport.api.input.Input;
import org.neo4j.batchimport.api.input.InputChunk;
import org.neo4j.batchimport.api.input.InputEntityVisitor;
import org.neo4j.batchimport.api.input.ReadableGroups;
import org.neo4j.configuration.Config;
import org.neo4j.configuration.GraphDatabaseSettings;
import org.neo4j.internal.batchimport.DefaultAdditionalIds;
import org.neo4j.io.fs.DefaultFileSystemAbstraction;
import org.neo4j.io.fs.FileSystemAbstraction;
import org.neo4j.io.layout.Neo4jLayout;
import org.neo4j.io.pagecache.context.CursorContextFactory;
import org.neo4j.io.pagecache.tracing.PageCacheTracer;
import org.neo4j.kernel.impl.index.schema.IndexImporterFactoryImpl;
import org.neo4j.kernel.impl.scheduler.JobSchedulerFactory;
import org.neo4j.kernel.impl.transaction.log.files.TransactionLogInitializer;
import org.neo4j.logging.internal.NullLogService;
import org.neo4j.memory.EmptyMemoryTracker;
import org.neo4j.scheduler.JobScheduler;
import org.neo4j.storageengine.api.StorageEngineFactory;

/** Has the importer of neo4j-admin write a graph's store files, without its property indexes. */
final class OfflineImport {
  /** The importer sizes its buffers by these, and need not know them well. */
  private static final int PROPERTIES_EACH = 4;

  private static final int BYTES_EACH = 64;

  private static final Configuration WITH_LOOKUP_INDEXES =
      new Configuration() {
        @Override
        public IndexConfig indexConfig() {
          return IndexConfig.create().withLabelIndex().withRelationshipTypeIndex();
        }
      };

  private OfflineImport() {}

  /**
   * Makes a new Neo4j home that holds the graph.
   *
   * @param store the properties of its Store node
   */
  static void write(WholeGraph graph, Map<String, Object> store, Path home) throws IOException {
    Config config = Config.defaults(GraphDatabaseSettings.neo4j_home, home);
    try (FileSystemAbstraction files = new DefaultFileSystemAbstraction();
        JobScheduler scheduler = JobSchedulerFactory.createInitialisedScheduler()) {
      StorageEngineFactory.defaultStorageEngine()
          .batchImporter(
              Neo4jLayout.of(config).databaseLayout(GraphDatabaseSettings.DEFAULT_DATABASE_NAME),
              files,
              PageCacheTracer.NULL,
              WITH_LOOKUP_INDEXES,
              NullLogService.getInstance(),
              new PrintStream(OutputStream.nullOutputStream(), false, UTF_8),
              false,
              DefaultAdditionalIds.EMPTY,
              config,
              Monitor.NO_MONITOR,
              scheduler,
              Collector.STRICT,
              TransactionLogInitializer.getLogFilesInitializer(),
              new IndexImporterFactoryImpl(),
              EmptyMemoryTracker.INSTANCE,
              CursorContextFactory.NULL_CONTEXT_FACTORY)
          .doImport(input(graph, store));
    }
  }

  private static Input input(WholeGraph graph, Map<String, Object> store) {
    long nodes = graph.accountsAndIps();
    long relationships = graph.deliveries();
    return Input.input(
        () -> new Pieces(graph.nodes(store).iterator()),
        () -> new Pieces(graph.relationships().iterator()),
        IdType.ACTUAL,
        Input.knownEstimates(
            nodes,
            relationships,
            nodes * PROPERTIES_EACH,
            relationships * PROPERTIES_EACH,
            nodes * BYTES_EACH,
            relationships * BYTES_EACH,
            nodes),
        ReadableGroups.EMPTY);
  }

  /** Hands out pieces to the importer's threads. */
  private record Pieces(Iterator<Consumer<WholeGraph.Sink>> left) implements InputIterator {
    @Override
    public InputChunk newChunk() {
      return new Piece();
    }

    @Override
    public synchronized boolean next(InputChunk chunk) {
      if (!left.hasNext()) {
        return false;
      }
      ((Piece) chunk).content = left.next();
      return true;
    }

    @Override
    public void close() {}
  }

  private static final class Piece implements InputChunk {
    private Consumer<WholeGraph.Sink> content = sink -> {};

    /** Gives all of its entities at once, and so has none left. */
    @Override
    public boolean next(InputEntityVisitor visitor) {
      content.accept(new Entities(visitor));
      return false;
    }

    @Override
    public void close() {}
  }

  private record Entities(InputEntityVisitor visitor) implements WholeGraph.Sink {
    @Override
    public void node(long id, String label, Map<String, Object> properties) {
      visitor.id(id);
      visitor.labels(new String[] {label});
      end(properties);
    }

    @Override
    public void relationship(long from, String type, long to, Map<String, Object> properties) {
      visitor.startId(from);
      visitor.type(type);
      visitor.endId(to);
      end(properties);
    }

    private void end(Map<String, Object> properties) {
      properties.forEach(visitor::property);
      try {
        visitor.endOfEntity();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}

package io.sendwatch.service.database;

import io.sendwatch.core.SendwatchException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.eclipse.collections.impl.map.mutable.primitive.LongLongHashMap;
import org.neo4j.driver.Driver;
import org.neo4j.driver.Record;
import org.neo4j.driver.Session;
import org.neo4j.driver.Value;

/**
 * Copies a graph that nobody is writing into an empty one on a server. The Store node comes last,
 * and until then the target is marked, so that no command takes a part for the whole.
 */
public final class GraphCopy {
  private static final int ROWS_PER_TRANSACTION = 2000;
  private static final int BYTES_PER_TRANSACTION = 8 << 20;

  private final Driver from;
  private final Driver to;
  private final LongLongHashMap newIds = new LongLongHashMap();

  public GraphCopy(Driver from, Driver to) {
    this.from = from;
    this.to = to;
  }

  /** Whether a copy into this graph has begun and not ended. */
  public static boolean isUnfinished(Driver graph) {
    return Drivers.value(graph, "RETURN EXISTS { (s:Store) WHERE s.restoring }").asBoolean();
  }

  /** Whether a copy may go into this graph, since it would replace nothing of worth. */
  public static boolean isVacant(Driver graph) {
    return isUnfinished(graph)
        || !Drivers.value(graph, "RETURN EXISTS { (n) WHERE NOT n:Store }").asBoolean();
  }

  /**
   * Copies all but the Store node, in place of what an earlier try has left.
   *
   * @param data the directory that goes with the target
   * @param copied told of each batch of nodes or relationships
   */
  public void begin(DataDirectory data, LongConsumer copied) throws IOException {
    Migrations.apply(to, data);
    to.executableQuery("MATCH (s:Store) SET s.restoring = true").execute();
    for (String left : List.of("()-[it]->()", "(it:!Store)")) {
      boolean any = true;
      while (any) {
        any =
            Drivers.value(
                    to, "MATCH " + left + " WITH it LIMIT 20000 DELETE it RETURN count(*) > 0")
                .asBoolean();
      }
    }
    inBatches("MATCH (n:!Store) RETURN properties(n), id(n), labels(n)", this::addNodes, copied);
    inBatches(
        "MATCH (a)-[r]->(b) RETURN properties(r), id(a), id(b), type(r)",
        this::addRelationships,
        copied);
    // A batch whose commit was not acknowledged has been made twice.
    String size = "RETURN [COUNT { () }, COUNT { ()-->() }]";
    if (!Drivers.value(from, size).equals(Drivers.value(to, size))) {
      throw new SendwatchException(
          "The server's graph differs from the backup's, as after a lost connection. Run restore again.");
    }
  }

  /** Opens the target to other commands. */
  public void finish() {
    to.executableQuery("MATCH (s:Store) SET s = $store")
        .withParameters(
            Map.of("store", Drivers.value(from, "MATCH (s:Store) RETURN properties(s)")))
        .execute();
  }

  private void addNodes(List<Record> nodes) {
    write(
            "UNWIND $rows AS row CREATE (n:$(row[2])) SET n = row[0] RETURN row[1], id(n)",
            nodes.stream().map(Record::values).toList())
        .forEach(ids -> newIds.put(ids.get(0).asLong(), ids.get(1).asLong()));
  }

  private void addRelationships(List<Record> relationships) {
    write(
        """
        UNWIND $rows AS row
        MATCH (a) WHERE id(a) = row[1]
        MATCH (b) WHERE id(b) = row[2]
        CREATE (a)-[r:$(row[3])]->(b) SET r = row[0]
        """,
        relationships.stream()
            .map(row -> List.of(row.get(0), newId(row.get(1)), newId(row.get(2)), row.get(3)))
            .toList());
  }

  private long newId(Value old) {
    return newIds.getOrThrow(old.asLong());
  }

  private List<Record> write(String statement, List<?> rows) {
    return to.executableQuery(statement).withParameters(Map.of("rows", rows)).execute().records();
  }

  /** The query's first column has the properties. */
  private void inBatches(String query, Consumer<List<Record>> write, LongConsumer copied) {
    try (Session session = from.session()) {
      for (Iterator<Record> rows = session.run(query); rows.hasNext(); ) {
        List<Record> batch = new ArrayList<>();
        long bytes = 0;
        while (rows.hasNext()
            && batch.size() < ROWS_PER_TRANSACTION
            && bytes < BYTES_PER_TRANSACTION) {
          Record row = rows.next();
          batch.add(row);
          bytes += row.get(0).get("packed").asByteArray(new byte[0]).length;
        }
        write.accept(batch);
        copied.accept(batch.size());
      }
    }
  }
}

package io.sendwatch.service.database;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.sendwatch.core.SendwatchException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import org.neo4j.driver.Driver;
import org.neo4j.driver.Record;
import org.neo4j.driver.Session;

/** Brings a graph's schema up to date from the numbered files in {@code cypher/schema}. */
final class Migrations {
  /** In order. A store's schema version is the number of these that it has had. */
  static final List<String> FILES = List.of("001-graph.cypher");

  private Migrations() {}

  static void apply(Driver driver) {
    try (Session session = driver.session()) {
      List<Record> stores = session.run("MATCH (s:Store) RETURN s.schema").list();
      int version = stores.isEmpty() ? 0 : stores.get(0).get(0).asInt(0);
      if (version > FILES.size()) {
        throw new SendwatchException(
            "This store has schema "
                + version
                + " and this Sendwatch knows up to "
                + FILES.size()
                + ". Use a newer Sendwatch.");
      }
      for (; version < FILES.size(); version++) {
        statements(FILES.get(version)).forEach(statement -> session.run(statement).consume());
        session.run("CALL db.awaitIndexes()").consume();
        session
            .run("MATCH (s:Store) SET s.schema = $version", Map.of("version", version + 1))
            .consume();
      }
    }
  }

  /** A statement ends with a semicolon at the end of a line. */
  private static List<String> statements(String file) {
    try (InputStream in =
        Migrations.class.getResourceAsStream("/io/sendwatch/cypher/schema/" + file)) {
      return List.of(
          new String(requireNonNull(in, file).readAllBytes(), UTF_8).strip().split(";\\R", -1));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}

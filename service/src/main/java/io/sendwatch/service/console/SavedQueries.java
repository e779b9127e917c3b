package io.sendwatch.service.console;

import static java.util.Objects.requireNonNull;

import io.sendwatch.service.export.Json;
import java.util.List;
import java.util.Map;
import org.neo4j.driver.Driver;
import org.neo4j.driver.Record;
import org.neo4j.driver.Value;

/** The queries that the team has saved: one SavedQuery node for each name. */
public final class SavedQueries {
  private final Driver driver;

  SavedQueries(Driver driver) {
    this.driver = driver;
  }

  /** In the order of their names. */
  public List<NamedQuery> all() {
    return driver
        .executableQuery("MATCH (q:SavedQuery) RETURN q ORDER BY toLower(q.name)")
        .execute()
        .records()
        .stream()
        .map(SavedQueries::named)
        .toList();
  }

  /**
   * Saves a query, in place of its author's earlier one of that name.
   *
   * @return false, with nothing changed, if the name is somebody else's
   */
  public boolean save(NamedQuery query) {
    return changes(
        """
        MERGE (q:SavedQuery {name: $name}) ON CREATE SET q.author = $author
        WITH q WHERE q.author = $author
        SET q.description = $description, q.cypher = $cypher, q.parameters = $parameters, q.at = datetime()
        """,
        Map.of(
            "name", query.name(),
            "author", requireNonNull(query.author()),
            "description", query.description(),
            "cypher", query.cypher(),
            "parameters", Json.write(query.parameters())));
  }

  public void remove(NamedQuery query) {
    changes(
        "MATCH (q:SavedQuery {name: $name, author: $author}) DELETE q",
        Map.of("name", query.name(), "author", requireNonNull(query.author())));
  }

  private boolean changes(String statement, Map<String, Object> parameters) {
    return driver
        .executableQuery(statement)
        .withParameters(parameters)
        .execute()
        .summary()
        .counters()
        .containsUpdates();
  }

  private static NamedQuery named(Record row) {
    Value query = row.get(0);
    return new NamedQuery(
        query.get("name").asString(),
        query.get("description").asString(),
        query.get("cypher").asString(),
        NamedQuery.parameters(query.get("parameters").asString()),
        query.get("author").asString());
  }
}

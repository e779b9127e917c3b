package io.sendwatch.service.store;

import io.sendwatch.core.SendwatchException;
import io.sendwatch.core.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.driver.AccessMode;
import org.neo4j.driver.Driver;
import org.neo4j.driver.Result;
import org.neo4j.driver.Session;
import org.neo4j.driver.SessionConfig;
import org.neo4j.driver.Value;
import org.neo4j.driver.exceptions.ClientException;
import org.neo4j.driver.summary.Plan;
import org.neo4j.driver.summary.QueryType;
import org.neo4j.driver.summary.ResultSummary;
import org.neo4j.driver.types.Entity;

/**
 * Runs a user's Cypher, if all it does is read the graph. A READ session alone would still let it
 * load files and administer the database, so its plan is checked first.
 */
public final class ReadOnlyQuery {
  private static final Pattern EXPLAINED = Pattern.compile("(?i)^\\s*(EXPLAIN|PROFILE)\\b");
  private static final Pattern BEYOND_THE_GRAPH =
      Pattern.compile(
          "LoadCSV|Terminate|ShowTransactions|ShowSettings|Administration|SystemCommand");

  /** Neo4j's own procedures also control it; these are the ones that only describe the graph. */
  private static final Pattern HARMLESS_PROCEDURE =
      Pattern.compile(
          "sendwatch\\.|apoc\\.|db\\.(labels|relationshipTypes|propertyKeys|schema\\.)|dbms\\.components");

  private ReadOnlyQuery() {}

  /**
   * Hands the columns and then the rows, as they come, to the reader. Values are plain Java ones.
   */
  public static void run(
      Driver driver,
      String query,
      BiConsumer<List<String>, Stream<List<@Nullable Object>>> reader) {
    try (Session session =
        driver.session(SessionConfig.builder().withDefaultAccessMode(AccessMode.READ).build())) {
      check(session.run("EXPLAIN " + EXPLAINED.matcher(query).replaceFirst("")).consume());
      Result result = session.run(query);
      reader.accept(
          result.keys(),
          result.stream()
              .map(row -> plainList(row.values().stream().map(Value::asObject).toList())));
    } catch (ClientException e) {
      throw new SendwatchException(
          "The query failed: " + String.valueOf(e.getMessage()).lines().findFirst().orElse(""), e);
    }
  }

  private static void check(ResultSummary explained) {
    if (explained.queryType() != QueryType.READ_ONLY
        || !explained.hasPlan()
        || explained.database().name().equals("system")) {
      throw new SendwatchException(
          "Queries are read-only, and this one would change or administer the database.");
    }
    check(explained.plan());
  }

  private static void check(Plan plan) {
    String operator = plan.operatorType().replaceFirst("@.*", "");
    String details =
        plan.arguments().containsKey("Details") ? plan.arguments().get("Details").asString() : "";
    boolean call = operator.equals("ProcedureCall");
    if (call
        ? !HARMLESS_PROCEDURE.matcher(details).lookingAt()
        : BEYOND_THE_GRAPH.matcher(operator).find()) {
      throw new SendwatchException(
          "Queries are read-only and see only the graph, so "
              + (call ? details.replaceFirst("(?s)\\(.*", "") : operator)
              + " is not allowed.");
    }
    plan.children().forEach(ReadOnlyQuery::check);
  }

  private static List<@Nullable Object> plainList(Iterable<?> values) {
    List<@Nullable Object> list = new ArrayList<>();
    values.forEach(value -> list.add(plain(value)));
    return list;
  }

  /** Nodes and relationships become their properties, paths lists of those, and dates text. */
  private static @Nullable Object plain(@Nullable Object value) {
    if (value == null
        || value instanceof String
        || value instanceof Number
        || value instanceof Boolean) {
      return value;
    } else if (value instanceof Entity entity) {
      return plain(entity.asMap());
    } else if (value instanceof Map<?, ?> map) {
      Map<String, @Nullable Object> sorted = new TreeMap<>();
      map.forEach((key, item) -> sorted.put(key.toString(), plain(item)));
      return sorted;
    } else if (value instanceof org.neo4j.driver.types.Path path) {
      List<Entity> steps = new ArrayList<>(List.of(path.start()));
      path.forEach(segment -> steps.addAll(List.of(segment.relationship(), segment.end())));
      return plainList(steps);
    } else if (value instanceof Iterable<?> list) {
      return plainList(list);
    }
    return value instanceof byte[] bytes
        ? "<" + Words.count(bytes.length, "byte") + ">"
        : value.toString();
  }
}

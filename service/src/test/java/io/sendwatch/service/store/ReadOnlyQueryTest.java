package io.sendwatch.service.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sendwatch.core.SendwatchException;
import io.sendwatch.service.Manual;
import io.sendwatch.service.SimulatedSite;
import io.sendwatch.service.console.PlainValues;
import io.sendwatch.service.console.Query;
import io.sendwatch.service.console.QueryLimits;
import io.sendwatch.service.console.ReadOnlyQueries;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReadOnlyQueryTest {
  @TempDir static Path folder;
  private static SimulatedSite site;

  @BeforeAll
  static void start() throws IOException {
    site = SimulatedSite.create(folder);
  }

  @AfterAll
  static void stop() {
    site.database().close();
  }

  @Test
  void givesPlainValuesAndHasApoc() {
    assertThat(
            rows(
                "MATCH (s:Store) RETURN s {.domains}, date('2026-03-15'), null, apoc.coll.sum([1, 2]);"))
        .containsExactly(
            Arrays.asList(Map.of("domains", List.of("example.com")), "2026-03-15", null, 3.0));
    assertThat(
            rows(
                "MATCH (a:Account {id: 'news1@example.com'}) CALL apoc.neighbors.byhop.count(a, 'SENT>', 1) YIELD value RETURN value[0] > 50"))
        .containsExactly(List.of(true));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "CREATE (:Account {id: 'x'})",
        "PROFILE MATCH (n) DETACH DELETE n",
        "CALL sendwatch.features.write('2026-03-15')",
        "DROP CONSTRAINT account_id",
        "LOAD CSV FROM 'file:///attacks.csv' AS line RETURN line",
        "SHOW SETTINGS",
        "SHOW USERS",
        "TERMINATE TRANSACTIONS 'neo4j-transaction-1'",
        "CALL dbms.listConfig()",
        "ALTER CURRENT USER SET PASSWORD FROM 'a' TO 'something-else'",
        "CREATE USER other SET PASSWORD 'something-else'"
      })
  void refusesAnythingButReadingTheGraph(String query) {
    assertThatThrownBy(() -> rows(query))
        .isInstanceOf(SendwatchException.class)
        .hasMessageContaining("read-only");
  }

  @Test
  void aMistakeIsOneLine() {
    assertThatThrownBy(() -> rows("MATCH (a RETURN a"))
        .hasMessageStartingWith("The query failed: Invalid input")
        .hasMessageNotContaining("\n");
  }

  @Test
  void everyQueryInTheManualFindsSomething() throws IOException {
    List<String> queries = Manual.examples("cypher").stream().map(Manual.Example::code).toList();
    assertThat(queries)
        .hasSizeGreaterThan(2)
        .allSatisfy(query -> assertThat(rows(query)).isNotEmpty());
  }

  private static List<List<Object>> rows(String query) {
    List<List<Object>> rows = new ArrayList<>();
    new ReadOnlyQueries(site.database().driver())
        .run(
            "analyst",
            Query.of(query),
            QueryLimits.USUAL,
            (columns, result) -> result.map(PlainValues::of).forEach(rows::add));
    return rows;
  }
}

package io.sendwatch.service.console;

import static java.util.Objects.requireNonNullElse;

import io.sendwatch.core.SendwatchException;
import java.util.regex.Pattern;
import org.neo4j.driver.Values;
import org.neo4j.driver.summary.Plan;
import org.neo4j.driver.summary.QueryType;
import org.neo4j.driver.summary.ResultSummary;

/**
 * Decides from its plan whether a query only reads the graph. A READ session alone would still let
 * it load files, list settings and end other people's transactions.
 */
final class PlanCheck {
  private static final Pattern BEYOND_THE_GRAPH =
      Pattern.compile(
          "LoadCSV|Terminate|ShowTransactions|ShowSettings|Administration|SystemCommand");

  /** Neo4j's own procedures also control it; these are the ones that only describe the graph. */
  private static final Pattern HARMLESS_PROCEDURE =
      Pattern.compile(
          "(sendwatch|apoc|db\\.schema)\\.[\\w.]+|db\\.(labels|relationshipTypes|propertyKeys)|dbms\\.components");

  /**
   * These run Cypher that they get as text, work in transactions that have no limits, set the
   * limits, or read files.
   */
  private static final Pattern ESCAPING_PROCEDURE =
      Pattern.compile(
          "(?i)apoc\\.(meta\\.\\w+\\.of|nodes\\.group)|sendwatch\\.(limits|server)\\..*");

  /** A subquery inside an expression has no operators of its own, only its text in the details. */
  private static final Pattern NESTED = Pattern.compile("\\bCALL ([^\\s({]+)|\\b(LOAD CSV) ");

  private PlanCheck() {}

  static void requireOnlyReads(ResultSummary explained) {
    if (explained.queryType() != QueryType.READ_ONLY
        || !explained.hasPlan()
        || "system".equals(explained.database().name())) {
      throw new SendwatchException(
          "Queries are read-only, and this one would change or administer the database.");
    }
    check(explained.plan());
  }

  private static void check(Plan plan) {
    String operator = plan.operatorType().replaceFirst("@.*", "");
    String details = plan.arguments().getOrDefault("Details", Values.value("")).asString();
    if (BEYOND_THE_GRAPH.matcher(operator).find()) {
      throw refusal(operator);
    }
    if (operator.equals("ProcedureCall")) {
      checkCall(details.replaceFirst("(?s)\\(.*", ""));
    }
    NESTED
        .matcher(details)
        .results()
        .forEach(found -> checkCall(requireNonNullElse(found.group(1), found.group(2))));
    plan.children().forEach(PlanCheck::check);
  }

  private static void checkCall(String name) {
    if (!HARMLESS_PROCEDURE.matcher(name).matches() || ESCAPING_PROCEDURE.matcher(name).matches()) {
      throw refusal(name);
    }
  }

  private static SendwatchException refusal(String what) {
    return new SendwatchException(
        "Queries are read-only and see only the graph, so " + what + " is not allowed.");
  }
}

package io.sendwatch.service.store;

import io.sendwatch.core.Window;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.neo4j.driver.Value;

/** What the policy server did to mail, or would have done, summed by day and account. */
public final class Interventions {
  private final Cypher cypher;

  Interventions(Cypher cypher) {
    this.cypher = cypher;
  }

  /**
   * What is summed together.
   *
   * @param account empty for trusted mail, which is summed over all accounts
   * @param login whether the mail came with the account's login, and not just its address
   * @param enforced false if it was only observed
   */
  public record Kind(
      LocalDate day, String account, boolean login, String treatment, boolean enforced) {}

  /** The mail of one kind. */
  public record Intervention(Kind kind, long messages, long recipients) {
    /** The sum of two of the same kind. */
    public Intervention plus(Intervention other) {
      return new Intervention(kind, messages + other.messages, recipients + other.recipients);
    }

    private static Intervention of(Value node) {
      return new Intervention(
          new Kind(
              node.get("day").asLocalDate(),
              node.get("account").asString(),
              node.get("login").asBoolean(),
              node.get("treatment").asString(),
              node.get("enforced").asBoolean()),
          node.get("messages").asLong(),
          node.get("recipients").asLong());
    }
  }

  /** Adds to the sums, all or none. */
  public void add(List<Intervention> interventions) {
    List<Map<String, Object>> rows =
        interventions.stream()
            .map(
                each ->
                    Map.<String, Object>of(
                        "day", each.kind().day(),
                        "account", each.kind().account(),
                        "login", each.kind().login(),
                        "treatment", each.kind().treatment(),
                        "enforced", each.kind().enforced(),
                        "messages", each.messages(),
                        "recipients", each.recipients()))
            .toList();
    cypher.write(
        """
        UNWIND $rows AS row
        MERGE (i:Intervention {day: row.day, account: row.account, login: row.login, treatment: row.treatment, enforced: row.enforced})
        SET i.messages = coalesce(i.messages, 0) + row.messages, i.recipients = coalesce(i.recipients, 0) + row.recipients
        """,
        Map.of("rows", rows));
  }

  /** The latest day first, and within a day the most recipients. */
  public List<Intervention> in(Window window, int limit) {
    return cypher.read(
        """
        MATCH (i:Intervention) WHERE $first <= i.day <= $last AND i.account IS NOT NULL
        RETURN i ORDER BY i.day DESC, i.recipients DESC, i.account LIMIT $limit
        """,
        Map.of("first", window.first(), "last", window.last(), "limit", limit),
        row -> Intervention.of(row.get(0)));
  }
}

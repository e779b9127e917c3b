package io.sendwatch.service.store;

import io.sendwatch.core.Address;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.neo4j.driver.Value;

/** Who is looking into an account, and which days' queues it is kept out of. */
public final class Cases {
  private static final String OF_ACCOUNTS =
      """
      MATCH (a:Account) WHERE a.id IN $ids
      MERGE (c:Case {account: a.id}) MERGE (a)-[:HAS_CASE]->(c)
      """;

  private final Cypher cypher;

  Cases(Cypher cypher) {
    this.cypher = cypher;
  }

  /**
   * An account's case as it stands on a day.
   *
   * @param snoozedUntil the last day of a snooze that covers that day
   */
  public record Case(@Nullable String assignee, @Nullable LocalDate snoozedUntil) {
    static Case of(Value node, LocalDate day) {
      if (node.isNull()) {
        return new Case(null, null);
      }
      LocalDate until = node.get("snoozedUntil").asLocalDate(LocalDate.MIN);
      boolean snoozed = !day.isAfter(until) && !day.isBefore(node.get("snoozedFrom").asLocalDate());
      return new Case(node.get("assignee").asString(null), snoozed ? until : null);
    }
  }

  public Case of(Address account, LocalDate day) {
    return cypher
        .read(
            "OPTIONAL MATCH (c:Case {account: $id}) RETURN c",
            Map.of("id", account.id()),
            row -> Case.of(row.get(0), day))
        .get(0);
  }

  /** Assigns accounts to a user, or with an empty name to nobody. */
  public void assign(List<Address> accounts, String user) {
    cypher.write(
        OF_ACCOUNTS + "SET c.assignee = nullIf($user, '')",
        Map.of("ids", ids(accounts), "user", user));
  }

  /** Keeps accounts out of the open queue for so many days, the first included; 0 wakes them. */
  public void snooze(List<Address> accounts, LocalDate from, int days) {
    cypher.write(
        OF_ACCOUNTS
            + "SET c.snoozedFrom = $from, c.snoozedUntil = CASE WHEN $days > 0 THEN $until END",
        Map.of(
            "ids", ids(accounts), "from", from, "days", days, "until", from.plusDays(days - 1L)));
  }

  private static List<String> ids(List<Address> accounts) {
    return accounts.stream().map(Address::id).toList();
  }
}

package io.sendwatch.core.outbox;

import io.sendwatch.core.Address;
import io.sendwatch.core.HostedDomains;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.Map;

/** The properties that mail gives the graph's nodes and relationships, whoever writes them. */
public final class GraphProperties {
  private GraphProperties() {}

  /** Of a new Account. */
  public static Map<String, Object> ofAccount(Newcomer account, HostedDomains domains) {
    Map<String, Object> properties = new HashMap<>();
    properties.put("id", account.address().id());
    properties.put("domain", account.address().domain());
    properties.put("hosted", account.isHosted(domains));
    if (account.tagged() != null) {
      properties.put("firstTagged", account.tagged());
    }
    return properties;
  }

  /**
   * Of a SENT or a SENT_FROM. Unless something failed it has no reasons of failure, since its
   * properties then fill one record instead of two, which saves a third of its cost.
   */
  public static Map<String, Object> ofTraffic(LocalDate day, Tally tally) {
    return tally.failed() > 0
        ? counts(day, tally)
        : Map.of(
            "day", day, "count", tally.count(), "spam", tally.spam(), "failed", tally.failed());
  }

  public static Map<String, Object> ofAccountDay(
      Address account, LocalDate day, long messages, Tally total) {
    Map<String, Object> properties = new HashMap<>(counts(day, total));
    properties.put("account", account.id());
    properties.put("messages", messages);
    return properties;
  }

  private static Map<String, Object> counts(LocalDate day, Tally tally) {
    return Map.of(
        "day",
        day,
        "count",
        tally.count(),
        "spam",
        tally.spam(),
        "failed",
        tally.failed(),
        "unknown",
        tally.unknown(),
        "blocked",
        tally.blocked());
  }
}

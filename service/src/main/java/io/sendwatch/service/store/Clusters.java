package io.sendwatch.service.store;

import io.sendwatch.core.Address;
import io.sendwatch.core.Window;
import io.sendwatch.core.clusters.Cluster;
import io.sendwatch.core.clusters.ClusterParameters;
import io.sendwatch.core.clusters.SimilarAccount;
import io.sendwatch.core.clusters.SpamRank;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/** Calls the procedures that compare accounts by their contact lists. */
public final class Clusters {
  private final Cypher cypher;

  Clusters(Cypher cypher) {
    this.cypher = cypher;
  }

  /**
   * A hosted sender of a day.
   *
   * @param cluster its cluster at the end of the day
   * @param spamRank the highest of its messages of that day
   */
  public record Sender(Address account, Cluster cluster, double spamRank) {}

  /** A message whose verdict the clusters overturn. */
  public record Correction(
      Instant time,
      String message,
      String sender,
      long recipients,
      String verdict,
      String corrected,
      SpamRank rank) {}

  /** The hosted senders of the window's last day, in order of address. */
  public List<Sender> senders(Window window, ClusterParameters parameters) {
    return cypher.read(
        "CALL sendwatch.clusters.senders($day, $window, {tau: $tau, by: $by})",
        arguments(window, parameters),
        row ->
            new Sender(
                new Address(row.get("account").asString()),
                new Cluster(
                    row.get("cluster").asInt(),
                    row.get("size").asInt(),
                    row.get("spamProbability")
                        .computeOrDefault(
                            p -> OptionalDouble.of(p.asDouble()), OptionalDouble.empty())),
                row.get("spamRank").asDouble()));
  }

  /** Oldest first. */
  public List<Correction> corrections(Window window, ClusterParameters parameters) {
    return cypher.read(
        "CALL sendwatch.clusters.corrections($day, $window, {tau: $tau, omega: $omega, by: $by})",
        arguments(window, parameters),
        row ->
            new Correction(
                row.get("time").asZonedDateTime().toInstant(),
                row.get("message").asString(),
                row.get("sender").asString(),
                row.get("recipients").asLong(),
                row.get("verdict").asString(),
                row.get("corrected").asString(),
                new SpamRank(
                    row.get("senderProbability").asDouble(),
                    row.get("recipientProbability").asDouble())));
  }

  /** Whether the filter tagged any mail in the window. If not, no cluster is a spammers' one. */
  public boolean hasSpam(Window window) {
    return cypher
        .read(
            "RETURN EXISTS { (d:Day WHERE $first <= d.date <= $last AND d.spam > 0) }",
            Map.of("first", window.first(), "last", window.last()),
            row -> row.get(0).asBoolean())
        .get(0);
  }

  /** The accounts that mail the same list as one that is in the graph, the most similar first. */
  public List<SimilarAccount> similarTo(Address account, Window window, int limit) {
    return cypher.read(
        "CALL sendwatch.similar.accounts($account, $day, $window, $limit)",
        Map.of(
            "account", account.id(), "day", window.last(), "window", window.days(), "limit", limit),
        row ->
            new SimilarAccount(
                new Address(row.get("account").asString()),
                row.get("similarity").asDouble(),
                row.get("shared").asLong(),
                row.get("recipients").asLong()));
  }

  private static Map<String, Object> arguments(Window window, ClusterParameters parameters) {
    return Map.of(
        "day", window.last(),
        "window", window.days(),
        "tau", parameters.tau(),
        "omega", parameters.omega(),
        "by", parameters.by().word());
  }
}

package io.sendwatch.service.store;

import io.sendwatch.core.Address;
import io.sendwatch.core.SendwatchException;
import io.sendwatch.core.Window;
import io.sendwatch.core.outbox.Outbox;
import io.sendwatch.ranking.Tagged;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Accounts and what they sent. */
public final class Accounts {
  private final Cypher cypher;

  Accounts(Cypher cypher) {
    this.cypher = cypher;
  }

  /**
   * An address in the graph.
   *
   * @param firstTagged the first day on which the filter tagged its mail
   */
  public record Account(String id, boolean hosted, @Nullable LocalDate firstTagged) {}

  /** The number of accounts, and of the hosted ones among them. */
  public record Census(long all, long hosted) {}

  /** One recipient of one message. */
  public record Sent(
      Instant time,
      String sender,
      String recipient,
      @Nullable String ip,
      @Nullable String outcome,
      @Nullable String verdict,
      @Nullable String failure) {}

  /** The first of an account's deliveries of a day, and the counts of all of them. */
  public record Deliveries(long total, long spam, long failed, List<Sent> first) {}

  public Optional<Account> find(Address address) {
    return cypher
        .read(
            "MATCH (a:Account {id: $id}) RETURN a.hosted AS hosted, a.firstTagged AS firstTagged",
            Map.of("id", address.id()),
            row ->
                new Account(
                    address.id(),
                    row.get("hosted").asBoolean(),
                    row.get("firstTagged").asLocalDate(null)))
        .stream()
        .findFirst();
  }

  /** Fails unless the address is in the graph. */
  public void require(Address address) {
    if (find(address).isEmpty()) {
      throw new SendwatchException(
          "There is no account " + address + " in the store. Give its whole address.");
    }
  }

  /** Those of these addresses that are not in the graph. */
  public List<Address> missing(List<Address> addresses) {
    return cypher.read(
        "UNWIND $ids AS id WITH id WHERE NOT EXISTS { (:Account {id: id}) } RETURN id",
        Map.of("ids", addresses.stream().map(Address::id).toList()),
        row -> new Address(row.get(0).asString()));
  }

  /** What an account sent in a window: an outbox for each day on which it did. */
  public List<Outbox> outboxes(Address account, Window window) {
    return cypher.read(
        "MATCH (d:AccountDay) USING INDEX d:AccountDay(account, day) WHERE d.account = $id AND $first <= d.day <= $last RETURN d.packed",
        Map.of("id", account.id(), "first", window.first(), "last", window.last()),
        row -> Outbox.unpack(row.get(0).asByteArray()));
  }

  public Census census() {
    return cypher
        .read(
            "MATCH (a:Account) RETURN count(a), count(CASE WHEN a.hosted THEN 1 END)",
            Map.of(),
            row -> new Census(row.get(0).asLong(), row.get(1).asLong()))
        .get(0);
  }

  /** The accounts of which the filter tagged any mail in a window. */
  Map<Address, Tagged> tagged(Window window, boolean hostedOnly) {
    return cypher.readMap(
        """
        MATCH (d:AccountDay) WHERE d.day IN $days
        WITH d.account AS id, sum(d.spam) AS spam, sum(d.count) AS deliveries WHERE spam > 0
        MATCH (a:Account {id: id}) WHERE a.hosted OR NOT $hostedOnly
        RETURN id, spam, deliveries
        """,
        Map.of("days", window.dates(), "hostedOnly", hostedOnly),
        row -> Tagged.of(row.get("spam").asLong(), row.get("deliveries").asLong()));
  }

  /** The first day on which the filter tagged each hosted account that it ever did. */
  public Map<Address, LocalDate> firstTagged() {
    return cypher.readMap(
        "MATCH (a:Account {hosted: true}) WHERE a.firstTagged IS NOT NULL RETURN a.id, a.firstTagged",
        Map.of(),
        row -> row.get(1).asLocalDate());
  }

  public Deliveries deliveries(Address account, LocalDate day, int limit) {
    return cypher
        .read(
            """
            MATCH (d:AccountDay {account: $account, day: $day})
            RETURN d.count AS total, d.spam AS spam, d.failed AS failed, COLLECT {
              CALL sendwatch.messages.stream($account, $day)
              YIELD time, sender, recipient, ip, outcome, verdict, failure
              RETURN [time, sender, recipient, ip, outcome, verdict, failure] LIMIT $limit
            } AS first
            """,
            Map.of("account", account.id(), "day", day, "limit", limit),
            row ->
                new Deliveries(
                    row.get("total").asLong(),
                    row.get("spam").asLong(),
                    row.get("failed").asLong(),
                    row.get("first")
                        .asList(
                            sent ->
                                new Sent(
                                    sent.get(0).asZonedDateTime().toInstant(),
                                    sent.get(1).asString(),
                                    sent.get(2).asString(),
                                    sent.get(3).asString(null),
                                    sent.get(4).asString(null),
                                    sent.get(5).asString(null),
                                    sent.get(6).asString(null)))))
        .stream()
        .findFirst()
        .orElse(new Deliveries(0, 0, 0, List.of()));
  }
}

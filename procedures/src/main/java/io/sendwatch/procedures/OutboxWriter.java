package io.sendwatch.procedures;

import io.sendwatch.core.Address;
import io.sendwatch.core.HostedDomains;
import io.sendwatch.core.outbox.Outbox;
import io.sendwatch.core.outbox.Tally;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.neo4j.graphdb.Direction;
import org.neo4j.graphdb.Entity;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.ResourceIterable;
import org.neo4j.graphdb.Transaction;

/**
 * Merges outboxes into the graph within one transaction. The packed messages are the truth: every
 * count is set from their union, so writing the same mail again changes nothing.
 */
final class OutboxWriter {
  private final Transaction tx;
  private final StoredMail mail;
  private final Node store;
  private final HostedDomains domains;
  private final long revision;
  private final Map<Address, Node> accounts = new HashMap<>();
  private final Map<String, Node> ips = new HashMap<>();
  private final Map<LocalDate, Node> days = new HashMap<>();
  private long addedMessages;
  private long addedDeliveries;

  OutboxWriter(Transaction tx) {
    this.tx = tx;
    mail = new StoredMail(tx);
    store = mail.lockedStore();
    domains = mail.domains();
    revision = (long) store.getProperty("revision") + 1;
  }

  long addedMessages() {
    return addedMessages;
  }

  long addedDeliveries() {
    return addedDeliveries;
  }

  void merge(Address address, boolean hosted, LocalDate day, byte[] incoming) {
    Node account = account(address);
    if (hosted && !(boolean) account.getProperty("hosted")) {
      becomeHosted(account);
    }
    Node accountDay = mail.findAccountDay(address, day);
    Outbox before =
        accountDay == null ? new Outbox() : Outbox.unpack(StoredMail.packed(accountDay));
    Outbox after = Outbox.unpack(incoming);
    before.messages().forEach(after::add);
    byte[] packed = after.pack();
    if (accountDay == null) {
      accountDay = createAccountDay(account, address, day);
    } else if (Arrays.equals(packed, StoredMail.packed(accountDay))) {
      return;
    }

    Tally total = after.total();
    accountDay.setProperty("packed", packed);
    accountDay.setProperty("messages", (long) after.size());
    setCounts(accountDay, total);
    setEdges(account, Schema.SENT, day, before.byRecipient(), after.byRecipient(), this::account);
    setEdges(account, Schema.SENT_FROM, day, before.byIp(), after.byIp(), this::ip);
    if (total.spam() > 0
        && day.isBefore((LocalDate) account.getProperty("firstTagged", LocalDate.MAX))) {
      account.setProperty("firstTagged", day);
    }
    count(day, after.size() - before.size(), total.count() - before.total().count());
  }

  /** Brings an account's relationships of one type and day from one set of counts to another. */
  private static <K> void setEdges(
      Node account,
      RelationshipType type,
      LocalDate day,
      Map<K, Tally> before,
      Map<K, Tally> after,
      Function<K, Node> target) {
    Map<Node, Tally> changed = new HashMap<>();
    after.forEach(
        (key, tally) -> {
          if (!before.containsKey(key)) {
            Relationship edge = account.createRelationshipTo(target.apply(key), type);
            edge.setProperty("day", day);
            setCounts(edge, tally);
          } else if (!tally.equals(before.get(key))) {
            changed.put(target.apply(key), tally);
          }
        });
    // Only a count that changed makes it worth walking through the account's other days.
    if (!changed.isEmpty()) {
      try (ResourceIterable<Relationship> edges =
          account.getRelationships(Direction.OUTGOING, type)) {
        for (Relationship edge : edges) {
          Tally tally = changed.get(edge.getEndNode());
          if (tally != null && day.equals(edge.getProperty("day"))) {
            setCounts(edge, tally);
          }
        }
      }
    }
  }

  private static void setCounts(Entity entity, Tally tally) {
    entity.setProperty("count", tally.count());
    entity.setProperty("spam", tally.spam());
    entity.setProperty("failed", tally.failed());
  }

  /** A login shows that an account is hosted, which puts it on the list of its earlier days too. */
  private void becomeHosted(Node account) {
    account.setProperty("hosted", true);
    try (ResourceIterable<Relationship> active = account.getRelationships(Schema.ACTIVE_ON)) {
      active.forEach(edge -> changedDay((LocalDate) edge.getEndNode().getProperty("day")));
    }
  }

  private void count(LocalDate date, long messages, long deliveries) {
    Node day = changedDay(date);
    day.setProperty("messages", (long) day.getProperty("messages", 0L) + messages);
    day.setProperty("deliveries", (long) day.getProperty("deliveries", 0L) + deliveries);
    addedMessages += messages;
    addedDeliveries += deliveries;
  }

  /** The Day node, marked as changed since any ranking of it. */
  private Node changedDay(LocalDate date) {
    return days.computeIfAbsent(
        date,
        unused -> {
          Node day = tx.findNode(Schema.DAY, "date", date);
          if (day == null) {
            day = tx.createNode(Schema.DAY);
            day.setProperty("date", date);
          }
          day.setProperty("revision", revision);
          store.setProperty("revision", revision);
          return day;
        });
  }

  private Node createAccountDay(Node account, Address address, LocalDate day) {
    Node accountDay = tx.createNode(Schema.ACCOUNT_DAY);
    accountDay.setProperty("account", address.id());
    accountDay.setProperty("day", day);
    account.createRelationshipTo(accountDay, Schema.ACTIVE_ON);
    return accountDay;
  }

  private Node account(Address address) {
    return accounts.computeIfAbsent(
        address,
        unused -> {
          Node account = mail.findAccount(address);
          if (account == null) {
            account = tx.createNode(Schema.ACCOUNT);
            account.setProperty("id", address.id());
            account.setProperty("domain", address.domain());
            account.setProperty("hosted", domains.contains(address));
          }
          return account;
        });
  }

  private Node ip(String address) {
    return ips.computeIfAbsent(
        address,
        unused -> {
          Node ip = tx.findNode(Schema.IP, "address", address);
          if (ip == null) {
            ip = tx.createNode(Schema.IP);
            ip.setProperty("address", address);
          }
          return ip;
        });
  }
}

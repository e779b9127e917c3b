package io.sendwatch.procedures;

import io.sendwatch.core.Address;
import io.sendwatch.core.HostedDomains;
import io.sendwatch.core.outbox.Outbox;
import io.sendwatch.core.outbox.Tally;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.neo4j.graphdb.Direction;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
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
  private final Set<Node> maybeUnused = new HashSet<>();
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

  /** Takes the withdrawn messages out of an account's day, and adds the incoming ones. */
  void merge(Address address, boolean hosted, LocalDate day, Outbox withdrawn, Outbox incoming) {
    Node accountDay = mail.findAccountDay(address, day);
    if (accountDay == null && incoming.size() == 0) {
      return;
    }
    Node account = account(address);
    if (hosted && !StoredMail.isHosted(account)) {
      becomeHosted(account);
    }
    Outbox before =
        accountDay == null ? new Outbox() : Outbox.unpack(StoredMail.packed(accountDay));
    Outbox after = new Outbox();
    before.messages().forEach(after::add);
    withdrawn.messages().forEach(after::withdraw);
    incoming.messages().forEach(after::add);
    byte[] packed = after.pack();
    if (accountDay == null) {
      accountDay = createAccountDay(account, address, day);
    } else if (Arrays.equals(packed, StoredMail.packed(accountDay))) {
      return;
    }

    Tally total = after.total();
    accountDay.setProperty("packed", packed);
    accountDay.setProperty("messages", (long) after.size());
    Edges.setCounts(accountDay, total);
    maybeUnused.addAll(
        new Edges(account, Schema.SENT, day)
            .change(before.byRecipient(), after.byRecipient(), this::account));
    maybeUnused.addAll(
        new Edges(account, Schema.SENT_FROM, day).change(before.byIp(), after.byIp(), this::ip));
    if (after.size() == 0) {
      accountDay.getSingleRelationship(Schema.ACTIVE_ON, Direction.INCOMING).delete();
      accountDay.delete();
      maybeUnused.add(account);
    }
    updateFirstTagged(account, day, total.spam() > 0);
    count(day, after.size() - before.size(), total.count() - before.total().count());
  }

  /** Deletes the accounts, IPs and days that only withdrawn mail had brought into the graph. */
  void finish() {
    maybeUnused.stream().filter(node -> !node.hasRelationship()).forEach(Node::delete);
    days.values().stream()
        .filter(day -> (long) day.getProperty("messages") == 0)
        .forEach(Node::delete);
  }

  private static void updateFirstTagged(Node account, LocalDate day, boolean tagged) {
    LocalDate first = (LocalDate) account.getProperty("firstTagged", LocalDate.MAX);
    if (tagged && day.isBefore(first)) {
      account.setProperty("firstTagged", day);
    } else if (!tagged && day.equals(first)) {
      account.removeProperty("firstTagged");
      try (ResourceIterable<Relationship> active = account.getRelationships(Schema.ACTIVE_ON)) {
        active.stream()
            .map(Relationship::getEndNode)
            .filter(accountDay -> (long) accountDay.getProperty("spam") > 0)
            .map(accountDay -> (LocalDate) accountDay.getProperty("day"))
            .min(Comparator.naturalOrder())
            .ifPresent(next -> account.setProperty("firstTagged", next));
      }
    }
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
          Node day = mail.findDay(date);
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

package io.sendwatch.procedures;

import io.sendwatch.core.Address;
import io.sendwatch.core.HostedDomains;
import io.sendwatch.core.LabelKind;
import io.sendwatch.core.Window;
import io.sendwatch.core.outbox.Outbox;
import io.sendwatch.core.outbox.SentMessage;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Direction;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.ResourceIterator;
import org.neo4j.graphdb.Transaction;

/** Finds the store's settings, accounts and packed messages within one transaction. */
final class StoredMail {
  private final Transaction tx;

  StoredMail(Transaction tx) {
    this.tx = tx;
  }

  static Address address(Node account) {
    return new Address((String) account.getProperty("id"));
  }

  static boolean isHosted(Node account) {
    return (boolean) account.getProperty("hosted");
  }

  static Node owner(Node accountDay) {
    return accountDay.getSingleRelationship(Schema.ACTIVE_ON, Direction.INCOMING).getStartNode();
  }

  static byte[] packed(Node accountDay) {
    return (byte[]) accountDay.getProperty("packed");
  }

  Node store() {
    try (ResourceIterator<Node> stores = tx.findNodes(Schema.STORE)) {
      if (!stores.hasNext()) {
        throw new IllegalStateException("this database has no Sendwatch schema; ingest creates it");
      }
      return stores.next();
    }
  }

  /** The Store node, once every other writer has finished. They wait for this transaction. */
  Node lockedStore() {
    Node store = store();
    tx.acquireWriteLock(store);
    return store;
  }

  HostedDomains domains() {
    // Cypher stores an empty list as an array of no particular type.
    return store().getProperty("domains") instanceof String[] names
        ? HostedDomains.of(names)
        : HostedDomains.of();
  }

  @Nullable Node findAccount(Address address) {
    return tx.findNode(Schema.ACCOUNT, "id", address.id());
  }

  Node account(Address address) {
    Node account = findAccount(address);
    if (account == null) {
      throw new IllegalArgumentException("there is no account '" + address + "' in the graph");
    }
    return account;
  }

  @Nullable Node findDay(LocalDate date) {
    return tx.findNode(Schema.DAY, "date", date);
  }

  Optional<String> country(String ip) {
    return Optional.ofNullable(tx.findNode(Schema.IP, "address", ip))
        .map(node -> (String) node.getProperty("country", null));
  }

  /** The label that stands for each account that was labelled for a day. */
  Map<Address, LabelKind> labels(LocalDate day) {
    Map<Address, LabelKind> standing = new HashMap<>();
    try (ResourceIterator<Node> labels = tx.findNodes(Schema.LABEL, "day", day)) {
      labels.stream()
          .filter(label -> !label.hasProperty("undoneAt"))
          .sorted(Comparator.comparing(label -> (Long) label.getProperty("revision")))
          .forEach(
              label ->
                  standing.put(
                      new Address((String) label.getProperty("account")),
                      LabelKind.of((String) label.getProperty("kind"))));
    }
    return standing;
  }

  @Nullable Node findAccountDay(Address account, LocalDate day) {
    try (ResourceIterator<Node> found =
        tx.findNodes(Schema.ACCOUNT_DAY, "account", account.id(), "day", day)) {
      return found.hasNext() ? found.next() : null;
    }
  }

  void forEachAccountDay(Window window, Consumer<Node> action) {
    for (LocalDate day : window.dates()) {
      try (ResourceIterator<Node> found = tx.findNodes(Schema.ACCOUNT_DAY, "day", day)) {
        found.forEachRemaining(action);
      }
    }
  }

  /** An account's messages in a window, oldest first. */
  Stream<SentMessage> messages(Address account, Window window) {
    return window.dates().stream()
        .map(day -> findAccountDay(account, day))
        .filter(Objects::nonNull)
        .flatMap(accountDay -> Outbox.unpack(packed(accountDay)).messages().stream());
  }
}

package io.sendwatch.procedures;

import io.sendwatch.core.Address;
import io.sendwatch.core.Window;
import io.sendwatch.core.clusters.ContactLists;
import io.sendwatch.core.graph.Cancellation;
import io.sendwatch.core.outbox.AccountMessage;
import io.sendwatch.core.outbox.Outbox;
import io.sendwatch.core.outbox.SentMessage;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.neo4j.graphdb.Direction;
import org.neo4j.graphdb.Entity;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.ResourceIterable;

/** Reads a window's messages and contacts: all of them, or only those around some accounts. */
final class WindowMail implements ContactLists {
  private final StoredMail mail;
  private final Window window;
  private final Cancellation cancellation;

  WindowMail(StoredMail mail, Window window, Cancellation cancellation) {
    this.mail = mail;
    this.window = window;
    this.cancellation = cancellation;
  }

  /** Every message, oldest first, with one day of them in memory at a time. */
  Stream<AccountMessage> all() {
    return window.dates().stream()
        .flatMap(
            day -> {
              List<Node> accountDays = new ArrayList<>();
              mail.forEachAccountDay(new Window(day, 1), accountDays::add);
              return accountDays.stream()
                  .flatMap(this::messages)
                  .sorted(AccountMessage.IN_TIME_ORDER);
            });
  }

  /** The messages with any of these recipients, oldest first. */
  Stream<AccountMessage> to(Set<Address> recipients) {
    Set<Node> accountDays = new HashSet<>();
    for (Address recipient : recipients) {
      try (Stream<Relationship> edges = edgesTo(recipient)) {
        edges.forEach(
            edge ->
                accountDays.add(
                    mail.findAccountDay(StoredMail.address(edge.getStartNode()), day(edge))));
      }
    }
    return accountDays.stream()
        .flatMap(this::messages)
        .filter(sent -> !Collections.disjoint(sent.message().deliveries().keySet(), recipients))
        .sorted(AccountMessage.IN_TIME_ORDER);
  }

  /** An account's messages, in no particular order. */
  Stream<SentMessage> from(Address sender) {
    Node account = mail.account(sender);
    // Whichever is fewer is walked: the days that the account was active on, or the window's.
    if (account.getDegree(Schema.ACTIVE_ON, Direction.OUTGOING) > window.days()) {
      return mail.messages(sender, window);
    }
    try (ResourceIterable<Relationship> active =
        account.getRelationships(Direction.OUTGOING, Schema.ACTIVE_ON)) {
      List<Node> accountDays =
          active.stream()
              .map(Relationship::getEndNode)
              .filter(node -> window.contains(day(node)))
              .toList();
      return accountDays.stream().flatMap(this::messages).map(AccountMessage::message);
    }
  }

  @Override
  public Set<Address> recipientsOf(Address sender) {
    Set<Address> recipients = new HashSet<>();
    from(sender).forEach(message -> recipients.addAll(message.deliveries().keySet()));
    return recipients;
  }

  @Override
  public Set<Address> sendersTo(Address recipient, int most) {
    try (Stream<Relationship> edges = edgesTo(recipient)) {
      return edges
          .map(Relationship::getStartNode)
          .distinct()
          .limit(most)
          .map(StoredMail::address)
          .collect(Collectors.toSet());
    }
  }

  /** To be closed, as it holds a cursor. */
  private Stream<Relationship> edgesTo(Address recipient) {
    return mail.account(recipient).getRelationships(Direction.INCOMING, Schema.SENT).stream()
        .filter(
            edge -> {
              cancellation.check();
              return window.contains(day(edge));
            });
  }

  private Stream<AccountMessage> messages(Node accountDay) {
    cancellation.check();
    Address account = new Address((String) accountDay.getProperty("account"));
    return Outbox.unpack(StoredMail.packed(accountDay)).messages().stream()
        .map(message -> new AccountMessage(account, message));
  }

  private static LocalDate day(Entity entity) {
    return (LocalDate) entity.getProperty("day");
  }
}

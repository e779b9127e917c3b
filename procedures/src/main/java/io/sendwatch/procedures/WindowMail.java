package io.sendwatch.procedures;

import io.sendwatch.core.Address;
import io.sendwatch.core.Window;
import io.sendwatch.core.clusters.ContactLists;
import io.sendwatch.core.graph.Cancellation;
import io.sendwatch.core.outbox.AccountMessage;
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
import org.neo4j.graphdb.Relationship;

/** Reads a window's messages and contacts: all of them, or only those around some accounts. */
final class WindowMail implements ContactLists {
  /** A message as objects: its id, time, sender and IP, and a map of its recipients. */
  private static final long HEAP_PER_DELIVERY = 500;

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
              mail.requireHeap(
                  "Putting a day in order of time", new Window(day, 1), HEAP_PER_DELIVERY);
              List<AccountMessage> messages = new ArrayList<>();
              mail.forEachMessage(
                  day,
                  (account, message) -> {
                    cancellation.check();
                    messages.add(new AccountMessage(account, message));
                  });
              return messages.stream().sorted(AccountMessage.IN_TIME_ORDER);
            });
  }

  /** The messages with any of these recipients, oldest first. */
  Stream<AccountMessage> to(Set<Address> recipients) {
    record SenderDay(Address sender, LocalDate day) {}
    Set<SenderDay> days = new HashSet<>();
    for (Address recipient : recipients) {
      try (Stream<Relationship> edges = edgesTo(recipient)) {
        edges.forEach(
            edge -> days.add(new SenderDay(StoredMail.address(edge.getStartNode()), day(edge))));
      }
    }
    return days.stream()
        .flatMap(d -> messages(d.sender(), d.day()))
        .filter(sent -> !Collections.disjoint(sent.message().deliveries().keySet(), recipients))
        .sorted(AccountMessage.IN_TIME_ORDER);
  }

  /** An account's messages, oldest first. */
  Stream<SentMessage> from(Address sender) {
    cancellation.check();
    return mail.messages(mail.account(sender), window);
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

  private Stream<AccountMessage> messages(Address account, LocalDate day) {
    cancellation.check();
    return mail.messages(account, day).stream()
        .map(message -> new AccountMessage(account, message));
  }

  private static LocalDate day(Entity entity) {
    return (LocalDate) entity.getProperty("day");
  }
}

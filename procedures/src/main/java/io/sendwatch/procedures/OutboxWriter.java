package io.sendwatch.procedures;

import io.sendwatch.core.Address;
import io.sendwatch.core.outbox.Bundle;
import io.sendwatch.core.outbox.Outbox;
import io.sendwatch.core.outbox.Tally;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.neo4j.graphdb.Direction;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Transaction;

/**
 * Merges outboxes into the graph within one transaction. The packed messages are the truth: every
 * count is set from their union, so writing the same mail again changes nothing.
 */
final class OutboxWriter {
  private final Kernel kernel;
  private final StoredMail mail;
  private final Correspondents nodes;
  private final Bundles bundles;
  private final ChangedDays days;
  private final Set<Node> maybeUnused = new HashSet<>();

  /** Waits for the other writers. */
  OutboxWriter(Transaction tx, Correspondents nodes) {
    kernel = new Kernel(tx);
    this.nodes = nodes;
    mail = new StoredMail(tx);
    days = new ChangedDays(tx);
    bundles = new Bundles(tx);
  }

  /** Takes the withdrawn messages out of an account's day, and adds the incoming ones. */
  void merge(Sending sending) {
    Address address = sending.account();
    LocalDate day = sending.day();
    Bundle bundle = bundles.of(address, day);
    if (!bundle.has(address) && sending.incoming().size() == 0) {
      return;
    }
    if (sending.hosted()) {
      host(nodes.account(address));
    }
    if (!bundle.has(address)) {
      bundle.put(address, sending.packed());
      change(address, day, Sending.Counts.NONE, sending.counts());
      return;
    }
    Outbox outbox = bundle.outbox(address);
    Sending.Counts before = Sending.Counts.of(outbox);
    sending.withdrawn().messages().forEach(outbox::withdraw);
    sending.incoming().messages().forEach(outbox::add);
    if (outbox.size() == 0 ? bundle.remove(address) : bundle.put(address, outbox.pack())) {
      change(address, day, before, Sending.Counts.of(outbox));
    }
  }

  /** Makes an account a hosted one, which puts it on the list of its earlier days too. */
  void host(Node account) {
    if (StoredMail.isHosted(account)) {
      return;
    }
    account.setProperty("hosted", true);
    Address address = StoredMail.address(account);
    for (LocalDate day : StoredMail.daysSent(account, edge -> true)) {
      Sending.Counts counts = Sending.Counts.of(bundles.of(address, day).outbox(address));
      createAccountDay(account, address, day, counts);
      days.add(day, 0, Tally.ZERO, Tally.ZERO);
    }
  }

  /** Writes what was gathered, and deletes the nodes that only withdrawn mail had brought. */
  ChangedDays.Added finish() {
    bundles.save();
    maybeUnused.stream().filter(node -> !node.hasRelationship()).forEach(Node::delete);
    return days.save();
  }

  private void change(Address address, LocalDate day, Sending.Counts before, Sending.Counts after) {
    Node account = nodes.account(address);
    bundles.markChanged(address, day);
    days.add(day, after.messages() - before.messages(), before.total(), after.total());
    maybeUnused.addAll(
        new Edges(kernel, account, Schema.SENT, day)
            .change(before.byRecipient(), after.byRecipient(), nodes::account));
    maybeUnused.addAll(
        new Edges(kernel, account, Schema.SENT_FROM, day)
            .change(before.byIp(), after.byIp(), nodes::ip));
    if (StoredMail.isHosted(account)) {
      Node accountDay = before.messages() == 0 ? null : mail.findAccountDay(address, day);
      if (accountDay == null) {
        createAccountDay(account, address, day, after);
      } else if (after.messages() > 0) {
        properties(address, day, after).forEach(accountDay::setProperty);
      } else {
        accountDay.getSingleRelationship(Schema.ACTIVE_ON, Direction.INCOMING).delete();
        accountDay.delete();
      }
    }
    if (after.messages() == 0) {
      maybeUnused.add(account);
    }
    if (before.total().spam() > 0 || after.total().spam() > 0) {
      updateFirstTagged(account, day, after.total().spam() > 0);
    }
  }

  private static void updateFirstTagged(Node account, LocalDate day, boolean tagged) {
    LocalDate first = (LocalDate) account.getProperty("firstTagged", LocalDate.MAX);
    if (tagged && day.isBefore(first)) {
      account.setProperty("firstTagged", day);
    } else if (!tagged && day.equals(first)) {
      account.removeProperty("firstTagged");
      StoredMail.daysSent(account, edge -> (long) edge.getProperty("spam") > 0).stream()
          .findFirst()
          .ifPresent(next -> account.setProperty("firstTagged", next));
    }
  }

  private void createAccountDay(
      Node account, Address address, LocalDate day, Sending.Counts counts) {
    account.createRelationshipTo(
        kernel.createNode(Schema.ACCOUNT_DAY, properties(address, day, counts)), Schema.ACTIVE_ON);
  }

  private static Map<String, Object> properties(
      Address account, LocalDate day, Sending.Counts counts) {
    Map<String, Object> properties = new HashMap<>(Edges.properties(day, counts.total(), true));
    properties.put("account", account.id());
    properties.put("messages", (long) counts.messages());
    return properties;
  }
}

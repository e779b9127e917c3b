package io.sendwatch.ingest.postfix;

import io.sendwatch.core.Address;
import io.sendwatch.core.Delivery;
import io.sendwatch.core.Message;
import io.sendwatch.core.Origin;
import io.sendwatch.core.Outcome;
import io.sendwatch.core.Verdict;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Tells a tree of queue entries as what the sender did: one message, one delivery a recipient. */
final class Journey {
  private final QueueEntry root;
  private final List<QueueEntry> hops;
  private final List<Scan> scans;

  /** For each hop that has next hops: their attempts, by the addresses those name. */
  private final Map<QueueEntry, Map<Address, List<Step>>> onward = new HashMap<>();

  private record Step(QueueEntry hop, Attempt attempt) {}

  Journey(QueueEntry root) {
    this.root = root;
    hops = root.tree();
    scans = hops.stream().flatMap(hop -> hop.scans.stream()).toList();
  }

  /** None for the server's own notices and abandoned transactions; rarely more than one. */
  List<Message> messages() {
    String sender = sender();
    if (root.notice || sender == null || (root.origin == null && isServersOwn(sender))) {
      return List.of();
    }
    Map<String, Map<String, Delivery>> bySender = new LinkedHashMap<>();
    Map<String, Delivery> deliveries = attempted(sender);
    bySender.put(sender, deliveries);
    boolean received = root.active || root.messageId != null;
    for (Ruling ruling : root.rulings) {
      Delivery delivery = ruling.delivery();
      if (delivery != null && (received || delivery.outcome() == Outcome.REJECTED)) {
        // A refusal with another sender came from an earlier transaction on the same connection.
        String from = ruling.sender().equalsIgnoreCase(sender) ? sender : ruling.sender();
        bySender
            .computeIfAbsent(from, unused -> new LinkedHashMap<>())
            .putIfAbsent(key(delivery.recipient()), withVerdict(delivery));
      }
    }
    addRefusedOnlyTheFilterNames(deliveries);

    Origin origin = root.origin == null ? new Origin.Unseen() : root.origin;
    String id =
        root.queueId
            + "."
            + root.began.getEpochSecond()
            + (root.reuse == 0 ? "" : "." + root.reuse);
    List<Message> messages = new ArrayList<>();
    bySender.forEach(
        (from, to) -> {
          if (!to.isEmpty()) {
            String suffix = from.equals(sender) ? "" : "-" + Integer.toHexString(from.hashCode());
            messages.add(
                new Message(id + suffix, root.began, origin, from, List.copyOf(to.values())));
          }
        });
    return messages;
  }

  private @Nullable String sender() {
    return hops.stream()
        .map(hop -> hop.sender)
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(root.rulings.isEmpty() ? null : root.rulings.get(root.rulings.size() - 1).sender());
  }

  private static boolean isServersOwn(String sender) {
    return sender.isEmpty() || sender.startsWith("double-bounce@");
  }

  private Map<String, Delivery> attempted(String sender) {
    // Before a proxy filter, and on hold, the root makes no attempts: its next hops make the first.
    List<QueueEntry> first = root.attempts.isEmpty() ? root.children : List.of(root);
    Map<String, Delivery> deliveries = new LinkedHashMap<>();
    for (QueueEntry hop : first) {
      for (Attempt attempt : hop.attempts.values()) {
        String recipient = recipient(attempt, sender);
        Delivery delivery = new Delivery(recipient, outcome(hop, attempt), attempt.verdict());
        deliveries.merge(key(recipient), withVerdict(delivery), Journey::ofAlias);
      }
    }
    return deliveries;
  }

  /** The address that the sender used. A local program may have used a bare name. */
  private static String recipient(Attempt attempt, String sender) {
    String original = attempt.original();
    if (original.isEmpty() || key(attempt.target()).startsWith(key(original) + "@")) {
      return attempt.target();
    }
    int at = sender.lastIndexOf('@');
    return original.contains("@") || at < 0 ? original : original + sender.substring(at);
  }

  private Outcome outcome(QueueEntry hop, Attempt attempt) {
    if (attempt.outcome().failed()) {
      return attempt.outcome();
    }
    Address target = Address.of(attempt.target());
    if (attempt.outcome() == Outcome.DELIVERED
        && hop.scans.stream()
            .anyMatch(scan -> scan.blocked() && scan.recipients().contains(target))) {
      return Outcome.REJECTED;
    }
    if (hop.children.isEmpty()) {
      return attempt.outcome();
    }
    Map<Address, List<Step>> steps = onward.computeIfAbsent(hop, Journey::stepsBelow);
    List<Step> next = steps.get(target);
    if (next == null && !attempt.original().isEmpty()) {
      next = steps.get(Address.of(attempt.original()));
    }
    if (next != null) {
      return next.stream()
          .map(s -> outcome(s.hop(), s.attempt()))
          .reduce(Journey::ofAlias)
          .orElseThrow();
    }
    boolean stillQueued =
        hop.children.stream().anyMatch(c -> !c.closed && c.queueId.equals(attempt.nextQueueId()));
    return stillQueued
        ? Outcome.DEFERRED
        : attempt.partlyDiscarded() ? Outcome.REJECTED : attempt.outcome();
  }

  private static Map<Address, List<Step>> stepsBelow(QueueEntry hop) {
    Map<Address, List<Step>> steps = new HashMap<>();
    List<QueueEntry> tree = hop.tree();
    for (QueueEntry below : tree.subList(1, tree.size())) {
      for (Attempt attempt : below.attempts.values()) {
        String original = attempt.original().isEmpty() ? attempt.target() : attempt.original();
        List<Step> known = steps.computeIfAbsent(Address.of(original), unused -> new ArrayList<>());
        // The nearest hop that names the address answers for those below it.
        if (known.isEmpty() || Objects.equals(known.get(0).hop().parent, below.parent)) {
          known.add(new Step(below, attempt));
        }
      }
    }
    return steps;
  }

  private static Delivery ofAlias(Delivery a, Delivery b) {
    return new Delivery(
        a.recipient(), ofAlias(a.outcome(), b.outcome()), a.verdict().merge(b.verdict()));
  }

  /** Mail to an alias is delivered if any target got it, and has failed only if all have. */
  private static Outcome ofAlias(Outcome a, Outcome b) {
    Outcome furthest = a.merge(b);
    boolean pending = a == Outcome.DEFERRED || b == Outcome.DEFERRED;
    return pending && furthest.failed() ? Outcome.DEFERRED : furthest;
  }

  private Delivery withVerdict(Delivery delivery) {
    if (delivery.refusedBeforeData() || scans.isEmpty()) {
      return delivery;
    }
    Address recipient = Address.of(delivery.recipient());
    List<Scan> own =
        scans.stream()
            .filter(s -> !s.perRecipient() || s.recipients().contains(recipient))
            .toList();
    // amavis names an alias's targets where aliases are expanded first.
    Verdict verdict =
        (own.isEmpty() ? scans : own)
            .stream().map(Scan::verdict).reduce(Verdict.NONE, Verdict::merge);
    return new Delivery(
        delivery.recipient(),
        delivery.outcome(),
        verdict == Verdict.NONE ? delivery.verdict() : verdict);
  }

  /** Postfix names one recipient of a message that a milter refused; Rspamd names up to eight. */
  private void addRefusedOnlyTheFilterNames(Map<String, Delivery> deliveries) {
    if (root.rulings.stream()
        .noneMatch(ruling -> ruling.wholeMessage() && ruling.delivery() != null)) {
      return;
    }
    Set<Address> known = deliveries.keySet().stream().map(Address::of).collect(Collectors.toSet());
    for (Scan scan : scans) {
      for (Address recipient : scan.recipients()) {
        if (!known.contains(recipient)) {
          deliveries.put(
              recipient.id(), new Delivery(recipient.id(), Outcome.REJECTED, scan.verdict()));
        }
      }
    }
  }

  private static String key(String address) {
    return address.toLowerCase(Locale.ROOT);
  }
}

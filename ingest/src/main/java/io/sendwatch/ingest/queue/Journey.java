package io.sendwatch.ingest.queue;

import static io.sendwatch.ingest.queue.QueueEntry.key;
import static java.util.Objects.requireNonNull;

import io.sendwatch.core.Address;
import io.sendwatch.core.Delivery;
import io.sendwatch.core.Message;
import io.sendwatch.core.Origin;
import io.sendwatch.core.Outcome;
import io.sendwatch.core.Result;
import io.sendwatch.core.Verdict;
import io.sendwatch.ingest.event.Attempt;
import io.sendwatch.ingest.event.Ruling;
import io.sendwatch.ingest.event.Scan;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells a tree of queue entries as what the sender did: one message, one delivery a recipient. */
final class Journey {
  private final QueueEntry root;
  private final List<QueueEntry> hops;
  private final List<Scan> scans;
  private final Results results = new Results();

  /** The ruling that ended the message; null if none did. */
  private final @Nullable Ruling ending;

  Journey(QueueEntry root) {
    this.root = root;
    hops = root.tree();
    scans = hops.stream().flatMap(hop -> hop.scans.stream()).toList();
    ending = root.rulings.stream().filter(Ruling::endsMessage).findFirst().orElse(null);
  }

  /** None for the server's own notices and abandoned transactions; rarely more than one. */
  List<Message> messages() {
    String sender = sender();
    boolean retriedLater = ending != null && ending.result() == null;
    if (root.notice
        || retriedLater
        || (root.origin == null && (sender.isEmpty() || sender.startsWith("double-bounce@")))) {
      return List.of();
    }
    Map<String, Map<String, Delivery>> bySender = new LinkedHashMap<>();
    Map<String, Delivery> deliveries = attempted(sender);
    bySender.put(sender, deliveries);
    boolean received = root.active || root.messageId != null;
    for (Ruling ruling : root.rulings) {
      Result result = ruling.result();
      if (result != null
          && !ruling.recipient().isEmpty()
          && (received || result.outcome().failed())) {
        // A refusal with another sender came from an earlier transaction on the same connection.
        String from =
            ruling.sender() == null || ruling.sender().equalsIgnoreCase(sender)
                ? sender
                : ruling.sender();
        Delivery delivery = new Delivery(ruling.recipient(), result, ruling.cameBeforeData());
        bySender
            .computeIfAbsent(from, unused -> new LinkedHashMap<>())
            .putIfAbsent(key(ruling.recipient()), withVerdict(delivery));
      }
    }
    addNeverAttempted(deliveries);

    Origin origin = root.origin == null ? new Origin.Unseen() : root.origin;
    List<Message> messages = new ArrayList<>();
    bySender.forEach(
        (from, to) -> {
          if (!to.isEmpty()) {
            String suffix = from.equals(sender) ? "" : "-" + Integer.toHexString(from.hashCode());
            messages.add(
                new Message(
                    root.messageKey + suffix, root.began, origin, from, List.copyOf(to.values())));
          }
        });
    return messages;
  }

  /** The first hop's, unless that is a bare name which a later hop completed. */
  private String sender() {
    List<String> senders =
        Stream.concat(
                hops.stream().map(hop -> hop.sender),
                root.rulings.stream()
                    .sorted(Comparator.comparing(r -> !r.endsMessage()))
                    .map(Ruling::sender))
            .filter(Objects::nonNull)
            .toList();
    String first = senders.isEmpty() ? "" : senders.get(0);
    return first.isEmpty() || first.contains("@")
        ? first
        : senders.stream().filter(s -> s.startsWith(first + "@")).findFirst().orElse(first);
  }

  private Map<String, Delivery> attempted(String sender) {
    // Before a proxy filter, on hold and when it is split, a hop leaves the first attempts to the
    // next.
    List<QueueEntry> first =
        root.attempts.isEmpty()
            ? root.children
            : hops.stream().filter(hop -> hop.equals(root) || hop.notice).toList();
    Map<String, Delivery> deliveries = new LinkedHashMap<>();
    for (QueueEntry hop : first) {
      for (Attempt attempt : hop.attempts.values()) {
        String recipient = recipient(attempt, sender);
        deliveries.merge(
            key(recipient),
            withVerdict(new Delivery(recipient, results.of(hop, attempt))),
            (a, b) -> new Delivery(a.recipient(), Results.ofAlias(a.result(), b.result())));
      }
    }
    return deliveries;
  }

  /** The address that the sender used. A local program may have used a bare name. */
  private String recipient(Attempt attempt, String sender) {
    String original = attempt.original();
    Set<String> followed = new HashSet<>();
    while (root.aliases.containsKey(key(original)) && followed.add(key(original))) {
      original = requireNonNull(root.aliases.get(key(original)));
    }
    if (original.contains("@")) {
      return original;
    }
    if (key(attempt.target()).startsWith(key(original) + "@")) {
      return attempt.target();
    }
    // Only a local sender's domain is the server's own. Otherwise attribution completes the name.
    boolean local = root.origin instanceof Origin.Local && sender.contains("@");
    return local ? original + sender.substring(sender.lastIndexOf('@')) : original;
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
    return new Delivery(delivery.recipient(), delivery.result().with(verdict));
  }

  /**
   * Recipients that were only announced are still queued, or share the message's refusal. Of a
   * refused message the server may name few, and its filter some more.
   */
  private void addNeverAttempted(Map<String, Delivery> deliveries) {
    Result refusal = ending == null ? null : ending.result();
    if (refusal == null && root.over && root.expected == 0) {
      return;
    }
    List<String> announced = new ArrayList<>(root.addressed.values());
    if (refusal != null) {
      scans.forEach(scan -> scan.recipients().forEach(recipient -> announced.add(recipient.id())));
    }
    Set<Address> known = new HashSet<>();
    Stream.of(deliveries.keySet(), root.aliases.keySet())
        .flatMap(Set::stream)
        .forEach(to -> known.add(Address.of(to)));
    for (String recipient : announced) {
      if (known.add(Address.of(recipient))) {
        deliveries.put(
            key(recipient),
            withVerdict(
                new Delivery(recipient, refusal != null ? refusal : Result.of(Outcome.DEFERRED))));
      }
    }
  }
}

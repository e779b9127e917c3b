package io.sendwatch.simulator;

import io.sendwatch.core.Address;
import io.sendwatch.core.Delivery;
import io.sendwatch.core.Message;
import io.sendwatch.core.Origin;
import io.sendwatch.core.Outcome;
import io.sendwatch.core.Verdict;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.PriorityQueue;

/** Collects simulated messages, and gives them out a day at a time. */
final class Post {
  private final PriorityQueue<Message> unsent =
      new PriorityQueue<>(Comparator.comparing(Message::time).thenComparing(Message::id));
  private final Dice dice;
  private int count;

  Post(Dice dice) {
    this.dice = dice;
  }

  static boolean isHosted(String address) {
    return address.endsWith("@" + Scenario.DOMAIN);
  }

  /** Mail that a hosted account submits after logging in. */
  void submit(Instant time, String account, String ip, List<Delivery> deliveries) {
    add(time, new Origin.Client(account, ip), account, deliveries);
  }

  /** Mail from another provider's server. */
  void receive(Instant time, String sender, List<Delivery> deliveries) {
    int server = 1 + Math.floorMod(Address.of(sender).domain().hashCode(), 254);
    add(time, new Origin.Client(null, "198.51.100." + server), sender, deliveries);
  }

  /** Deliveries to these recipients, of which some outside ones bounce. */
  List<Delivery> to(List<String> recipients, double bounceChance, Verdict verdict) {
    return recipients.stream()
        .distinct()
        .map(
            to ->
                new Delivery(
                    to,
                    !isHosted(to) && dice.chance(bounceChance)
                        ? Outcome.BOUNCED
                        : Outcome.DELIVERED,
                    verdict))
        .toList();
  }

  /** Takes the messages sent before this time, oldest first. */
  List<Message> takeBefore(Instant end) {
    List<Message> taken = new ArrayList<>();
    while (!unsent.isEmpty() && unsent.element().time().isBefore(end)) {
      taken.add(unsent.remove());
    }
    return taken;
  }

  private void add(Instant time, Origin origin, String sender, List<Delivery> deliveries) {
    unsent.add(
        new Message(
            String.format(Locale.ROOT, "5%09X", ++count), time, origin, sender, deliveries));
  }
}

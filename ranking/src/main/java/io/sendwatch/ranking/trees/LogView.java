package io.sendwatch.ranking.trees;

import static java.util.Objects.requireNonNullElse;

import io.sendwatch.core.Delivery;
import io.sendwatch.core.Message;
import io.sendwatch.core.Origin;
import io.sendwatch.core.Outcome;
import io.sendwatch.simulator.Scenario;
import io.sendwatch.simulator.Simulation;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The ways in which real sites' logs show less than the simulator knows. */
enum LogView {
  /** Everything. */
  WHOLE,
  /** No IPs, outcomes or envelopes, as in most CSV exports. */
  BARE,
  /** The submission server's log alone, so no replies from outside. */
  OUTBOUND,
  /** One server of several: of legitimate mail, only what touches a seventh of the mailboxes. */
  PARTIAL;

  List<Message> of(Simulation.Day day) {
    Set<String> attackers =
        day.attacks().stream().map(a -> a.account().id()).collect(Collectors.toSet());
    Stream<Message> all = day.messages().stream();
    return switch (this) {
      case WHOLE -> day.messages();
      case BARE -> all.map(LogView::bare).toList();
      case OUTBOUND -> all.filter(m -> m.origin().login() != null).toList();
      case PARTIAL ->
          all.filter(m -> attackers.contains(m.origin().login()) || touchesSeenMailbox(m))
              .map(LogView::bare)
              .toList();
    };
  }

  private static boolean touchesSeenMailbox(Message message) {
    return isSeen(message.sender())
        || message.deliveries().stream().anyMatch(d -> isSeen(d.recipient()));
  }

  private static boolean isSeen(String address) {
    return address.endsWith("@" + Scenario.DOMAIN) && Math.floorMod(address.hashCode(), 7) == 0;
  }

  private static Message bare(Message message) {
    return new Message(
        message.id(),
        message.time(),
        new Origin.Stated(null),
        requireNonNullElse(message.origin().login(), message.sender()),
        message.deliveries().stream()
            .map(d -> new Delivery(d.recipient(), Outcome.UNKNOWN, d.verdict()))
            .toList());
  }
}

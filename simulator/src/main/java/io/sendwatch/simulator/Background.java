package io.sendwatch.simulator;

import io.sendwatch.core.Delivery;
import io.sendwatch.core.HostedDomains;
import io.sendwatch.core.Message;
import io.sendwatch.core.Origin;
import io.sendwatch.core.Outcome;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Real mail to lay attacks over. It is taken to be legitimate.
 *
 * @param days its messages by UTC day
 */
public record Background(HostedDomains domains, NavigableMap<LocalDate, List<Message>> days) {

  /** Takes messages in any order, and joins those that a reader gave in parts, as a CSV's rows. */
  public static Background of(HostedDomains domains, Stream<Message> parts) {
    Map<Key, List<Delivery>> deliveries = new LinkedHashMap<>();
    parts.forEach(
        part ->
            deliveries
                .computeIfAbsent(
                    new Key(part.id(), part.time(), part.origin(), part.sender()),
                    key -> new ArrayList<>())
                .addAll(part.deliveries()));
    NavigableMap<LocalDate, List<Message>> days = new TreeMap<>();
    deliveries.forEach(
        (key, all) ->
            days.computeIfAbsent(
                    LocalDate.ofInstant(key.time(), ZoneOffset.UTC), day -> new ArrayList<>())
                .add(new Message(key.id(), key.time(), key.origin(), key.sender(), all)));
    return new Background(domains, days);
  }

  private record Key(String id, Instant time, Origin origin, String sender) {}

  /** What its source records. The attacks show no more, or that alone would give them away. */
  Detail detail() {
    return new Detail(
        messages().anyMatch(message -> !(message.origin() instanceof Origin.Stated)),
        messages().anyMatch(message -> message.origin().clientIp() != null),
        messages()
            .flatMap(message -> message.deliveries().stream())
            .anyMatch(delivery -> delivery.outcome() != Outcome.UNKNOWN));
  }

  /** Whether its source knows of logins. If not, senders have to be taken at their word. */
  public boolean hasLogins() {
    return detail().logins();
  }

  private Stream<Message> messages() {
    return days.values().stream().flatMap(List::stream);
  }
}

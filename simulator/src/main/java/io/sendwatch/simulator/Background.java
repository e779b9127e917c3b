package io.sendwatch.simulator;

import io.sendwatch.core.HostedDomains;
import io.sendwatch.core.Message;
import io.sendwatch.core.Origin;
import io.sendwatch.core.Outcome;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Real mail to lay attacks over. It is taken to be legitimate.
 *
 * @param days its messages by UTC day
 */
public record Background(HostedDomains domains, NavigableMap<LocalDate, List<Message>> days) {

  /** Takes messages in any order. */
  public static Background of(HostedDomains domains, Stream<Message> messages) {
    return new Background(
        domains,
        messages.collect(
            Collectors.groupingBy(
                message -> LocalDate.ofInstant(message.time(), ZoneOffset.UTC),
                TreeMap::new,
                Collectors.toList())));
  }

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

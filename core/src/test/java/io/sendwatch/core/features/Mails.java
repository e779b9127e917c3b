package io.sendwatch.core.features;

import io.sendwatch.core.Address;
import io.sendwatch.core.Delivery;
import io.sendwatch.core.HostedDomains;
import io.sendwatch.core.LabelKind;
import io.sendwatch.core.Message;
import io.sendwatch.core.Origin;
import io.sendwatch.core.Outcome;
import io.sendwatch.core.Result;
import io.sendwatch.core.Window;
import io.sendwatch.core.graph.Cancellation;
import io.sendwatch.core.graph.MailGraph;
import io.sendwatch.core.outbox.SentMessage;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Messages of a site that hosts the domain {@code in}, by the number of days before the window. */
final class Mails {
  private static final LocalDate DAY = LocalDate.of(2026, 3, 10);

  private final Map<Integer, List<Consumer<MailGraph.Builder>>> sent = new HashMap<>();
  private final Map<Integer, Set<Address>> tagged = new HashMap<>();
  private final Map<Integer, Map<Address, LabelKind>> labels = new HashMap<>();

  void send(int daysBefore, int second, String from, String ip, String... to) {
    sendAs(
        daysBefore,
        second,
        from,
        from,
        ip,
        Stream.of(to).map(r -> new Delivery(r, Result.of(Outcome.UNKNOWN))).toList());
  }

  void sendAs(
      int daysBefore, int second, String account, String sender, String ip, List<Delivery> to) {
    Instant time =
        DAY.minusDays(daysBefore).atStartOfDay(ZoneOffset.UTC).toInstant().plusSeconds(second);
    Message message = new Message("m", time, new Origin.Stated(ip), sender, to);
    sent.computeIfAbsent(daysBefore, day -> new ArrayList<>())
        .add(graph -> graph.add(new Address(account), SentMessage.of(message, to)));
  }

  void tag(int daysBefore, String account) {
    tagged.computeIfAbsent(daysBefore, day -> new HashSet<>()).add(new Address(account));
  }

  void label(int daysBefore, String account, LabelKind kind) {
    labels.computeIfAbsent(daysBefore, day -> new HashMap<>()).put(new Address(account), kind);
  }

  FeatureValues of(String account) {
    return calculator(Cancellation.NEVER).of(new Address(account));
  }

  /** IPs that begin with 192 are in one country, and other IPv4 ones in another. */
  FeatureCalculator calculator(Cancellation cancellation) {
    Map<LocalDate, Mail> days = new HashMap<>();
    sent.forEach(
        (before, messages) -> {
          MailGraph.Builder graph = new MailGraph.Builder();
          messages.forEach(message -> message.accept(graph));
          days.put(
              DAY.minusDays(before),
              new Mail(graph.build(HostedDomains.of("in")), tagged.getOrDefault(before, Set.of())));
        });
    return new FeatureCalculator(
        new Window(DAY, 1),
        days.get(DAY),
        sender -> true,
        day ->
            Optional.ofNullable(days.get(day))
                .map(
                    mail ->
                        new Trace(
                            Trace.pack(mail),
                            labels.getOrDefault(
                                (int) (DAY.toEpochDay() - day.toEpochDay()), Map.of()))),
        ip -> ip.contains(":") ? null : ip.startsWith("192.") ? "DE" : "NZ",
        cancellation);
  }
}

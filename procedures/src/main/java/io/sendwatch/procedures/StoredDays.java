package io.sendwatch.procedures;

import io.sendwatch.core.Address;
import io.sendwatch.core.HostedDomains;
import io.sendwatch.core.Window;
import io.sendwatch.core.features.FeatureCalculator;
import io.sendwatch.core.features.Mail;
import io.sendwatch.core.graph.Cancellation;
import io.sendwatch.core.graph.MailGraph;
import io.sendwatch.core.outbox.Outbox;
import java.time.LocalDate;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;

/** Loads days and windows of stored mail into the arrays that features are computed from. */
final class StoredDays {
  /** Keeps a small site's whole history at hand, and lets each day of a large one go again. */
  private static final long MOST_DELIVERIES_KEPT = 3_000_000;

  private final StoredMail mail;
  private final HostedDomains domains;
  private final @Nullable Collection<Address> only;
  private final Cancellation cancellation;
  private final NavigableMap<LocalDate, Loaded> kept = new TreeMap<>();
  private final Map<String, Optional<String>> countries = new HashMap<>();

  /** Mail, with its senders' nodes by address. */
  record Loaded(Mail mail, Map<Address, Node> senders, long deliveries) {}

  /**
   * Reads nothing yet.
   *
   * @param only the senders to read; null for all
   */
  StoredDays(StoredMail mail, @Nullable Collection<Address> only, Cancellation cancellation) {
    this.mail = mail;
    this.only = only;
    this.cancellation = cancellation;
    domains = mail.domains();
  }

  Loaded load(Window window) {
    if (window.days() > 1) {
      return read(window);
    }
    Loaded day = kept.get(window.last());
    if (day == null) {
      day = read(window);
      if (kept.values().stream().mapToLong(Loaded::deliveries).sum() + day.deliveries()
          <= MOST_DELIVERIES_KEPT) {
        kept.put(window.last(), day);
      }
    }
    return day;
  }

  /** Reads a window's history too. Days before that are forgotten, so ask in order of time. */
  FeatureCalculator calculator(Window window, Loaded loaded) {
    kept.headMap(window.first().minusDays(FeatureCalculator.HISTORY_DAYS)).clear();
    return new FeatureCalculator(
        window,
        loaded.mail(),
        day ->
            mail.findDay(day) == null
                ? Optional.empty()
                : Optional.of(load(new Window(day, 1)).mail()),
        ip -> countries.computeIfAbsent(ip, mail::country).orElse(null),
        cancellation);
  }

  private Loaded read(Window window) {
    MailGraph.Builder graph = new MailGraph.Builder();
    Map<Address, Node> senders = new HashMap<>();
    Set<Address> tagged = new HashSet<>();
    LongAdder deliveries = new LongAdder();
    Consumer<Node> add =
        accountDay -> {
          cancellation.check();
          Node account = StoredMail.owner(accountDay);
          Address address = StoredMail.address(account);
          Outbox.unpack(StoredMail.packed(accountDay))
              .messages()
              .forEach(m -> graph.add(address, m));
          senders.put(address, account);
          deliveries.add((long) accountDay.getProperty("count"));
          if ((long) accountDay.getProperty("spam") > 0 && StoredMail.isHosted(account)) {
            tagged.add(address);
          }
        };
    if (only == null) {
      mail.forEachAccountDay(window, add);
    } else {
      for (LocalDate day : window.dates()) {
        only.stream()
            .map(sender -> mail.findAccountDay(sender, day))
            .filter(Objects::nonNull)
            .forEach(add);
      }
    }
    return new Loaded(
        new Mail(graph.build(domains), tagged, mail.labels(window.last())),
        senders,
        deliveries.sum());
  }
}

package io.sendwatch.service.alerts;

import io.sendwatch.core.Window;
import io.sendwatch.core.Words;
import io.sendwatch.ranking.Models;
import io.sendwatch.service.policy.Snapshot;
import io.sendwatch.service.store.Alerts;
import io.sendwatch.service.store.Interventions;
import io.sendwatch.service.store.PolicyStore;
import io.sendwatch.service.store.Suspect;
import io.sendwatch.service.store.Suspects;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The daily mail: the alerts since the last one, and yesterday's suspects and interventions. */
final class Digest {
  /** What fits on a screen. The UI has the rest. */
  private static final int ROWS = 10;

  /** More than a day can have, short of a fault. */
  private static final int MOST_COUNTED = 100_000;

  private final Suspects ranked;
  private final PolicyStore store;
  private final Links links;
  private final LocalTime time;

  /** Plain text, and a subject with nothing in it that a spammer wrote. */
  record Letter(String subject, String text) {}

  /**
   * A digest that is due each day.
   *
   * @param time in the zone that divides the site's days
   */
  Digest(Suspects ranked, PolicyStore store, Links links, LocalTime time) {
    this.ranked = ranked;
    this.store = store;
    this.links = links;
    this.time = time;
  }

  /** Sends today's, unless it is too early or that has been done. */
  void sendIfDue(Snapshot snapshot, Instant now, Consumer<Letter> relay) {
    Instant due = snapshot.today().atTime(time).atZone(snapshot.site().dayZone()).toInstant();
    Instant last = store.alerts().lastDigest().orElse(due.minus(Duration.ofDays(1)));
    if (!now.isBefore(due) && last.isBefore(due)) {
      relay.accept(write(snapshot, last));
      store.alerts().digestSent(now);
    }
  }

  private Letter write(Snapshot snapshot, Instant since) {
    LocalDate yesterday = snapshot.today().minusDays(1);
    List<Alerts.Alert> alerts = store.alerts().since(since, MOST_COUNTED);
    String text =
        section("Alerts since the last digest", alerts, this::describe)
            + section(
                "Highest scores of " + yesterday,
                ranked.top(yesterday, Models.DEFAULT, ROWS, Suspects.Filter.ALL),
                suspect -> describe(suspect, yesterday))
            + section(
                "The policy server on " + yesterday,
                store.interventions().in(new Window(yesterday, 1), MOST_COUNTED),
                Digest::describe)
            + "Restrictions and alerts: "
            + links.toPolicy()
            + "\n";
    return new Letter(
        "Sendwatch on " + snapshot.today() + ": " + Words.count(alerts.size(), "alert"), text);
  }

  private List<String> describe(Alerts.Alert alert) {
    return List.of(alert.incident().summary(), links.to(alert.incident()));
  }

  private List<String> describe(Suspect suspect, LocalDate day) {
    return List.of(
        String.format(Locale.ROOT, "%.3f %s", suspect.score(), suspect.account())
            + (suspect.label() == null ? "" : " (" + suspect.label() + ")"),
        String.join("; ", suspect.reasons()),
        links.toAccount(suspect.account(), day));
  }

  private static List<String> describe(Interventions.Intervention done) {
    Interventions.Kind kind = done.kind();
    return List.of(
        (kind.account().isEmpty() ? "All trusted accounts" : kind.account())
            + ": "
            + kind.treatment()
            + (kind.enforced() ? ", " : " (observed only), ")
            + Words.count(done.messages(), "message")
            + " to "
            + Words.count(done.recipients(), "recipient"));
  }

  private static <T> String section(String title, List<T> rows, Function<T, List<String>> lines) {
    StringJoiner text = new StringJoiner("\n", "", "\n\n").add(title).add("");
    rows.stream()
        .limit(ROWS)
        .map(row -> lines.apply(row).stream().map(Words::printable))
        .forEach(row -> text.add(row.collect(Collectors.joining("\n  ", "- ", ""))));
    if (rows.isEmpty()) {
      text.add("Nothing.");
    } else if (rows.size() > ROWS) {
      text.add("And " + Words.number(rows.size() - ROWS) + " more.");
    }
    return text.toString();
  }
}

package io.sendwatch.core.features;

import static java.util.Objects.requireNonNullElse;
import static java.util.Objects.requireNonNullElseGet;

import io.sendwatch.core.graph.Adjacency;
import io.sendwatch.core.graph.Cancellation;
import io.sendwatch.core.graph.MailGraph;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the days before a window say about the accounts in it. Days are added in any order. */
final class History {
  private static final Habit NO_HABIT = new Habit();

  private final MailGraph present;
  private final BitSet senders;
  private final Countries countries;
  private final Acquaintance acquaintance;
  private final Lookalikes lookalikes;
  private final @Nullable Habit[] habits;
  private final byte[] age;
  private final BitSet hadIps = new BitSet();

  /** The edges of the window's {@code sentFrom} whose place the account had used before. */
  private final Map<Place, BitSet> usedBefore = new EnumMap<>(Place.class);

  private int days;

  /** Starts a history of these senders of the window. */
  History(Mail window, BitSet senders, Countries countries) {
    present = window.graph();
    this.senders = senders;
    this.countries = countries;
    acquaintance = new Acquaintance(present, senders);
    lookalikes = new Lookalikes(present);
    habits = new Habit[present.size()];
    age = new byte[present.size()];
    // Labels for the window itself are given after it was ranked, so only its tags count.
    window.tagged().stream()
        .mapToInt(present::findSender)
        .filter(spammer -> spammer >= 0)
        .forEach(
            spammer -> lookalikes.compareWith(spammer, present.out().targets(spammer).toArray()));
  }

  void add(int daysBefore, Trace day, Cancellation cancellation) {
    days++;
    day.forEachSender(
        present,
        sent -> {
          cancellation.check();
          acquaintance.add(sent.now(), sent.recipients());
          if (sent.spamRun()) {
            lookalikes.compareWith(sent.now(), sent.recipients());
          }
          for (int recipient : sent.recipients()) {
            seen(recipient, daysBefore);
          }
          if (seen(sent.now(), daysBefore)) {
            Habit habit = requireNonNullElseGet(habits[sent.now()], Habit::new);
            habits[sent.now()] = habit;
            habit.add(
                daysBefore,
                sent.deliveries(),
                sent.recipients().length,
                sent.messages(),
                sent.hours());
            addPlaces(sent.now(), sent.ips());
          }
        });
  }

  Acquaintance acquaintance() {
    return acquaintance;
  }

  Past past(int sender) {
    Habit habit = requireNonNullElse(habits[sender], NO_HABIT);
    return new Past(days, age[sender], habit, lookalikes.similarity(sender));
  }

  boolean hadIps(int sender) {
    return hadIps.get(sender);
  }

  /** The scales at which the place of an edge of the window's {@code sentFrom} is not new. */
  Set<Place> placesUsedBefore(int edge) {
    Set<Place> places = EnumSet.noneOf(Place.class);
    usedBefore.forEach(
        (place, edges) -> {
          if (edges.get(edge)) {
            places.add(place);
          }
        });
    return places;
  }

  /** Notes that an account was there on an earlier day, and returns whether it is of interest. */
  private boolean seen(int account, int daysBefore) {
    if (account < 0 || !senders.get(account)) {
      return false;
    }
    age[account] = (byte) Math.max(age[account], daysBefore);
    return true;
  }

  private void addPlaces(int sender, List<String> earlierIps) {
    if (earlierIps.isEmpty()) {
      return;
    }
    hadIps.set(sender);
    Adjacency ips = present.sentFrom();
    for (Place place : Place.values()) {
      BitSet used = usedBefore.computeIfAbsent(place, unused -> new BitSet());
      Set<String> then = null;
      for (int edge = ips.start(sender); edge < ips.end(sender); edge++) {
        String now = used.get(edge) ? null : place.of(present.ip(ips.target(edge)), countries);
        if (now != null) {
          then = then != null ? then : places(earlierIps, place);
          used.set(edge, then.contains(now));
        }
      }
    }
  }

  private Set<String> places(List<String> ips, Place place) {
    Set<String> names = new HashSet<>();
    for (String ip : ips) {
      names.add(requireNonNullElse(place.of(ip, countries), ""));
    }
    return names;
  }
}

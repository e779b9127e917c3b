package io.sendwatch.core.features;

import static java.util.Objects.requireNonNullElse;
import static java.util.Objects.requireNonNullElseGet;

import io.sendwatch.core.graph.Adjacency;
import io.sendwatch.core.graph.Cancellation;
import io.sendwatch.core.graph.MailGraph;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the days before a window say about the accounts in it. Days are added in any order. */
final class History {
  private static final Habit NO_HABIT = new Habit();

  private final MailGraph present;
  private final Countries countries;
  private final Acquaintance acquaintance;
  private final Lookalikes lookalikes;
  private final @Nullable Habit[] habits;
  private final int[] age;
  private final BitSet hadIps = new BitSet();

  /** The edges of the window's {@code sentFrom} whose place the account had used before. */
  private final Map<Place, BitSet> usedBefore = new EnumMap<>(Place.class);

  private int days;

  History(Mail window, Countries countries) {
    present = window.graph();
    this.countries = countries;
    acquaintance = new Acquaintance(present);
    lookalikes = new Lookalikes(present);
    habits = new Habit[present.size()];
    age = new int[present.size()];
    // Labels for the window itself are given after it was ranked, so only its tags count.
    window.tagged().forEach(spammer -> lookalikes.compareWith(present, spammer));
  }

  void add(int daysBefore, Mail day, Cancellation cancellation) {
    MailGraph earlier = day.graph();
    days++;
    int[] now = new int[earlier.size()];
    Arrays.setAll(now, account -> present.find(earlier.address(account)));
    for (int account = 0; account < now.length; account++) {
      cancellation.check();
      boolean sent = earlier.out().degree(account) > 0;
      if (sent) {
        acquaintance.add(earlier, account, now);
      }
      int sender = now[account];
      if (sender >= 0 && present.out().degree(sender) > 0) {
        age[sender] = Math.max(age[sender], daysBefore);
        if (sent) {
          Habit habit = requireNonNullElseGet(habits[sender], Habit::new);
          habits[sender] = habit;
          addDay(habit, daysBefore, earlier, account);
          addPlaces(earlier, account, sender);
        }
      }
    }
    day.spammers().forEach(spammer -> lookalikes.compareWith(earlier, spammer));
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

  private static void addDay(Habit habit, int daysBefore, MailGraph earlier, int account) {
    Adjacency messages = earlier.messages();
    int deliveries = 0;
    int hours = 0;
    for (int edge = messages.start(account); edge < messages.end(account); edge++) {
      deliveries += earlier.addressed().degree(messages.target(edge));
      hours |= Habit.hourBit(earlier.millis(messages.target(edge)));
    }
    habit.add(
        daysBefore, deliveries, earlier.out().degree(account), messages.degree(account), hours);
  }

  private void addPlaces(MailGraph earlier, int account, int sender) {
    if (earlier.sentFrom().degree(account) == 0) {
      return;
    }
    hadIps.set(sender);
    Adjacency ips = present.sentFrom();
    for (Place place : Place.values()) {
      BitSet used = usedBefore.computeIfAbsent(place, unused -> new BitSet());
      if (used.nextClearBit(ips.start(sender)) >= ips.end(sender)) {
        continue;
      }
      Set<String> then = places(earlier, account, place);
      for (int edge = ips.start(sender); edge < ips.end(sender); edge++) {
        if (then.contains(place.of(present.ip(ips.target(edge)), countries))) {
          used.set(edge);
        }
      }
    }
  }

  private Set<String> places(MailGraph graph, int account, Place place) {
    Set<String> names = new HashSet<>();
    Adjacency ips = graph.sentFrom();
    for (int edge = ips.start(account); edge < ips.end(account); edge++) {
      String name = place.of(graph.ip(ips.target(edge)), countries);
      if (name != null) {
        names.add(name);
      }
    }
    return names;
  }
}

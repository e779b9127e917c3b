package io.sendwatch.spark.features;

import static java.util.Objects.requireNonNull;

import io.sendwatch.core.Address;
import io.sendwatch.core.features.Countries;
import io.sendwatch.core.features.Habit;
import io.sendwatch.core.features.Pace;
import io.sendwatch.core.features.Place;
import io.sendwatch.core.graph.Mark;
import io.sendwatch.core.outbox.SentMessage;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** What one account sent to others in one slot. */
final class OwnMail {
  private final Address account;
  private final List<Addressed> messages = new ArrayList<>();
  private final Map<Mark, Integer> marks = new EnumMap<>(Mark.class);
  private final Set<String> ips = new HashSet<>();

  private record Addressed(long millis, List<Address> recipients) {}

  /** The little that later slots need of this one. */
  record Summary(
      int slot,
      int deliveries,
      int recipients,
      int messages,
      int hours,
      Map<Place, Set<String>> places) {

    void addTo(Habit habit, int laterSlot) {
      habit.add(laterSlot - slot, deliveries, recipients, messages, hours);
    }

    Set<String> names(Place place) {
      return requireNonNull(places.get(place));
    }
  }

  OwnMail(Address account) {
    this.account = account;
  }

  /** Takes a message that has a recipient other than the account. */
  void add(SentMessage message) {
    boolean borrowed = message.borrowsSender(account);
    List<Address> recipients = new ArrayList<>(message.deliveries().size());
    message
        .deliveries()
        .forEach(
            (recipient, result) -> {
              if (!recipient.equals(account)) {
                recipients.add(recipient);
                for (Mark mark : Mark.values()) {
                  marks.merge(mark, mark.isOn(result, borrowed) ? 1 : 0, Integer::sum);
                }
              }
            });
    messages.add(new Addressed(message.time().toEpochMilli(), recipients));
    if (message.ip() != null) {
      ips.add(message.ip());
    }
  }

  int count(Mark mark) {
    return marks.getOrDefault(mark, 0);
  }

  Pace pace(Predicate<Address> isNew) {
    long[] millis = new long[messages.size()];
    int[] sizes = new int[millis.length];
    int[] unfamiliar = new int[millis.length];
    for (int i = 0; i < millis.length; i++) {
      Addressed message = messages.get(i);
      millis[i] = message.millis();
      sizes[i] = message.recipients().size();
      for (Address recipient : message.recipients()) {
        unfamiliar[i] += isNew.test(recipient) ? 1 : 0;
      }
    }
    return new Pace(millis, sizes, unfamiliar);
  }

  Summary summary(int slot, Countries countries) {
    Set<Address> recipients = new HashSet<>();
    int deliveries = 0;
    int hours = 0;
    for (Addressed message : messages) {
      recipients.addAll(message.recipients());
      deliveries += message.recipients().size();
      hours |= Habit.hourBit(message.millis());
    }
    Map<Place, Set<String>> places = new EnumMap<>(Place.class);
    for (Place place : Place.values()) {
      places.put(
          place,
          ips.stream()
              .map(ip -> place.of(ip, countries))
              .filter(Objects::nonNull)
              .collect(Collectors.toCollection(HashSet::new)));
    }
    return new Summary(slot, deliveries, recipients.size(), messages.size(), hours, places);
  }
}

package io.sendwatch.core.outbox;

import io.sendwatch.core.Gaps;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * An account's messages, summed up for a person to look at.
 *
 * @param hours deliveries in each hour of the day
 * @param gaps how many gaps between messages were of 0, 1 to 2, 3 to 6, 7 to 14... seconds
 * @param domains the recipient domains with most deliveries
 * @param ips the IPs with most deliveries
 */
public record Activity(
    Tally total, List<Tally> hours, List<Integer> gaps, Ranked domains, Ranked ips) {
  /** The last bin ends at a day and a half. */
  private static final int GAP_BINS = 17;

  private static final int SHOWN = 10;

  public record Part(String name, Tally tally) {}

  /** The largest few parts, and how many there are in all. */
  public record Ranked(int total, List<Part> shown) {
    static Ranked of(Map<String, Tally> parts) {
      return new Ranked(
          parts.size(),
          parts.entrySet().stream()
              .map(part -> new Part(part.getKey(), part.getValue()))
              .sorted(
                  Comparator.comparingLong((Part part) -> -part.tally().count())
                      .thenComparing(Part::name))
              .limit(SHOWN)
              .toList());
    }
  }

  public static Activity of(Outbox outbox, ZoneId zone) {
    List<Tally> hours = new ArrayList<>(Collections.nCopies(24, Tally.ZERO));
    int[] gaps = new int[GAP_BINS];
    Map<String, Tally> domains = new HashMap<>();
    Instant previous = null;
    for (SentMessage message : outbox.messages()) {
      int hour = message.time().atZone(zone).getHour();
      message
          .deliveries()
          .forEach(
              (to, result) -> {
                hours.set(hour, hours.get(hour).plus(Tally.of(result)));
                domains.merge(to.domain(), Tally.of(result), Tally::plus);
              });
      if (previous != null) {
        long seconds = Duration.between(previous, message.time()).toSeconds();
        gaps[Math.min(GAP_BINS - 1, Gaps.bin(seconds))]++;
      }
      previous = message.time();
    }
    return new Activity(
        outbox.total(),
        hours,
        IntStream.of(gaps).boxed().toList(),
        Ranked.of(domains),
        Ranked.of(outbox.byIp()));
  }
}

package io.sendwatch.simulator;

import io.sendwatch.core.Address;
import io.sendwatch.core.Delivery;
import io.sendwatch.core.Outcome;
import io.sendwatch.core.Verdict;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Spams from stolen accounts, whose owners go on using them meanwhile. */
final class Hijacker {
  /** The share of campaigns that the content filter recognises. The rest are what we are for. */
  private static final double FILTER_CATCHES = 0.5;

  private static final int SECONDS_PER_DAY = 24 * 3600;

  private final Population population;
  private final Post post;
  private final Dice dice;

  Hijacker(Population population, Post post, Dice dice) {
    this.population = population;
    this.post = post;
    this.dice = dice;
  }

  Attack attack(String account, LocalDate day) {
    Attack.Style style = dice.any(List.of(Attack.Style.values()));
    List<String> targets =
        targets(account, style == Attack.Style.BURST ? dice.scale(40, 900) : dice.scale(20, 300));
    int perMessage =
        switch (style) {
          case BURST -> dice.scale(1, 100);
          case DRIP -> dice.between(1, 2);
          case SCATTER -> dice.scale(1, 8);
        };
    int messages = (targets.size() + perMessage - 1) / perMessage;
    int[] seconds = schedule(style, messages);
    List<String> ips =
        Stream.generate(() -> "203.0.113." + dice.between(1, 254)).limit(dice.scale(1, 6)).toList();
    double tagChance = dice.chance(FILTER_CATCHES) ? dice.between(0.3, 1.0) : 0;
    double bounceChance = dice.between(0.03, 0.3);

    boolean tagged = false;
    for (int i = 0; i < messages; i++) {
      Verdict verdict = dice.chance(tagChance) ? Verdict.SPAM : Verdict.HAM;
      tagged |= verdict == Verdict.SPAM;
      Instant time = day.atStartOfDay(ZoneOffset.UTC).toInstant().plusSeconds(seconds[i]);
      List<String> to =
          targets.subList(i * perMessage, Math.min(targets.size(), (i + 1) * perMessage));
      List<Delivery> deliveries = post.to(to, bounceChance, verdict);
      if (verdict == Verdict.SPAM && dice.chance(0.15)) {
        deliveries = to.stream().map(r -> new Delivery(r, Outcome.REJECTED, verdict)).toList();
      }
      post.submit(time, account, dice.any(ips), deliveries);
      complain(time, account, deliveries);
    }
    return new Attack(day, new Address(account), style, targets.size(), tagged);
  }

  /** A bought list: outside addresses, sometimes with the provider's own users in it. */
  private List<String> targets(String account, int count) {
    int hosted = dice.chance(0.3) ? (int) (count * dice.between(0.0, 0.8)) : 0;
    List<String> targets = new ArrayList<>(dice.some(population.addresses(), hosted));
    targets.remove(account);
    targets.addAll(population.strangers(count - targets.size()));
    return dice.some(targets, count);
  }

  /** When each message goes out, in seconds since midnight. */
  private int[] schedule(Attack.Style style, int messages) {
    int longest = (SECONDS_PER_DAY - 3600) / messages;
    int beat =
        Math.min(longest, style == Attack.Style.BURST ? dice.scale(1, 30) : dice.scale(30, 900));
    int start = dice.between(0, SECONDS_PER_DAY - 60 - beat * messages);
    int[] seconds = new int[messages];
    for (int i = 0; i < messages; i++) {
      seconds[i] =
          start
              + (style == Attack.Style.SCATTER
                  ? dice.between(0, beat * messages)
                  : i * beat + dice.between(0, beat / 4));
    }
    return seconds;
  }

  /** A few recipients answer, if only with an out-of-office notice. */
  private void complain(Instant time, String account, List<Delivery> deliveries) {
    for (Delivery delivery : deliveries) {
      if (delivery.outcome() == Outcome.DELIVERED
          && !Post.isHosted(delivery.recipient())
          && dice.chance(0.005)) {
        post.receive(
            time.plusSeconds(dice.scale(5, 7200)),
            delivery.recipient(),
            post.to(List.of(account), 0, Verdict.HAM));
      }
    }
  }
}

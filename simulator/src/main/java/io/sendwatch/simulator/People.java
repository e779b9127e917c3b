package io.sendwatch.simulator;

import io.sendwatch.core.Delivery;
import io.sendwatch.core.Outcome;
import io.sendwatch.core.Verdict;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A day of what people write: conversations, group mail and announcements. */
final class People {
  private static final Post.Failures TYPOS = new Post.Failures(0.01, 0.001);

  private final Population population;
  private final Post post;
  private final Dice dice;

  /** The IP that each travelling user has today. */
  private final Map<String, String> away = new HashMap<>();

  People(Population population, Post post, Dice dice) {
    this.population = population;
    this.post = post;
    this.dice = dice;
  }

  void send(LocalDate day) {
    boolean weekend = day.getDayOfWeek().compareTo(DayOfWeek.SATURDAY) >= 0;
    double activity = !weekend ? 1 : population.isCompany() ? 0.1 : 0.5;
    for (int left = dice.poisson(population.addresses().size() * 0.002); left > 0; left--) {
      Population.User newcomer = population.join();
      if (dice.chance(0.4)) {
        // "This is my new address."
        announce(newcomer, wakingTime(day, newcomer.noon()), newcomer.contacts(), 0.2);
      }
    }
    away.clear();
    for (Population.User user : population.users()) {
      if (dice.chance(0.08)) {
        away.put(user.address(), population.clientIp());
      }
      // Mail is written in sittings, and some days are much busier than others.
      Instant time = wakingTime(day, user.noon());
      double expected = user.messagesPerDay() * activity * dice.logNormal(0.85, 0.6);
      for (int left = dice.poisson(expected); left > 0; left--) {
        time =
            dice.chance(0.55)
                ? time.plusSeconds(dice.scale(20, 900))
                : wakingTime(day, user.noon());
        write(user, time);
      }
      if (dice.chance(0.15)) {
        Verdict verdict = post.verdict(dice.chance(0.9));
        post.receive(
            wakingTime(day, user.noon()),
            population.stranger(),
            post.to(List.of(user.address()), Post.Failures.NONE, verdict));
      }
    }
  }

  /** Lets some recipients reply, and their correspondent reply to that. */
  void answer(Instant time, String from, List<Delivery> deliveries, double replyChance) {
    boolean person = !post.isHosted(from) || population.user(from) != null;
    for (Delivery delivery : deliveries) {
      if (delivery.outcome() == Outcome.DELIVERED
          && !delivery.recipient().equals(from)
          && dice.chance(replyChance)) {
        Instant later = time.plusSeconds(20 + (long) dice.logNormal(1800, 1.5));
        converse(later, delivery.recipient(), List.of(from), person ? replyChance : 0);
      }
    }
  }

  /** Within eight hours of noon, most often close to it. */
  Instant wakingTime(LocalDate day, int noon) {
    int second = noon + dice.between(-4 * 3600, 4 * 3600) + dice.between(-4 * 3600, 4 * 3600);
    return day.atStartOfDay(ZoneOffset.UTC).toInstant().plusSeconds(second);
  }

  private void write(Population.User user, Instant time) {
    boolean company = population.isCompany();
    String contact = dice.favourite(user.contacts());
    if (!post.isHosted(contact) && dice.chance(0.4)) {
      converse(time, contact, List.of(user.address()), user.replyChance());
    } else if (!user.lists().isEmpty() && dice.chance(0.12)) {
      announce(user, time, dice.favourite(user.lists()), 0.02);
    } else if (dice.chance(company ? 0.02 : 0.008)) {
      // To people it seldom mails: as many recipients as a small spam run.
      List<String> invited = new ArrayList<>(dice.some(user.contacts(), dice.scale(1, 40)));
      boolean colleagues = dice.chance(company ? 0.9 : 0.4);
      invited.addAll(
          colleagues
              ? dice.some(population.addresses(), dice.scale(5, company ? 400 : 100))
              : population.strangers(dice.scale(4, 35)));
      announce(user, time, invited, colleagues ? 0.02 : 0.12);
    } else if (dice.chance(company ? 0.3 : 0.15)) {
      converse(
          time,
          user.address(),
          dice.some(user.contacts(), dice.scale(2, 12)),
          user.replyChance() / 3);
    } else {
      String somebodyNew =
          dice.chance(company ? 0.7 : 0.1)
              ? dice.any(population.addresses())
              : population.stranger();
      converse(
          time,
          user.address(),
          List.of(dice.chance(user.reachesOut()) ? somebodyNew : contact),
          user.replyChance());
    }
  }

  /** One message to many, which a mail program may cut into a few, and a correction may follow. */
  private void announce(Population.User user, Instant time, List<String> to, double replyChance) {
    int parts = to.size() > 40 && dice.chance(0.2) ? dice.between(2, 4) : 1;
    for (int part = 0; part < parts; part++) {
      converse(
          time.plusSeconds((long) part * dice.scale(1, 300)),
          user.address(),
          to.subList(part * to.size() / parts, (part + 1) * to.size() / parts),
          replyChance);
    }
    if (dice.chance(0.15)) {
      converse(time.plusSeconds(dice.scale(60, 10_000)), user.address(), to, 0);
    }
  }

  private void converse(Instant time, String from, List<String> to, double replyChance) {
    Population.User user = population.user(from);
    List<Delivery> deliveries = post.to(to, TYPOS, post.judge());
    if (user != null) {
      post.submit(time, from, away.getOrDefault(from, dice.favourite(user.ips())), deliveries);
    } else if (!post.isHosted(from)) {
      post.receive(time, from, deliveries);
    }
    answer(time, from, deliveries, replyChance);
  }
}

package io.sendwatch.simulator;

import io.sendwatch.core.Delivery;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** A day of the legitimate senders that look most like spammers. */
final class Machines {
  private static final int USERS_PER_MACHINE = 18;
  private static final int NOON = 14 * 3600;
  private static final Post.Failures STALE_ADDRESSES = new Post.Failures(0.015, 0.003);

  private enum Kind {
    /** Mails all its subscribers every few days. */
    NEWS,
    /** Confirms orders, many of them to first-time customers. */
    SHOP,
    /** Passes whatever it gets on to a few outside addresses, under the first sender's name. */
    FORWARD,
    /** Answers whoever writes, at once. */
    HELPDESK,
    /** Mails the same few colleagues at an even beat, day and night. */
    MONITOR
  }

  /**
   * One sender.
   *
   * @param rate the days between a newsletter's issues; for the others, messages a day
   * @param batch a newsletter's recipients a message
   */
  private record Machine(
      Kind kind, String address, String ip, List<String> audience, int rate, int batch) {}

  private final Population population;
  private final People people;
  private final Post post;
  private final Dice dice;
  private final List<Machine> machines = new ArrayList<>();

  Machines(Population population, People people, Post post, Dice dice) {
    this.population = population;
    this.people = people;
    this.post = post;
    this.dice = dice;
    Kind[] kinds = Kind.values();
    for (int i = 0; i < Math.max(2, population.addresses().size() / USERS_PER_MACHINE); i++) {
      machines.add(machine(kinds[i % kinds.length], 1 + i / kinds.length));
    }
  }

  void send(LocalDate day) {
    for (Machine machine : machines) {
      if (machine.kind() == Kind.NEWS) {
        if (day.toEpochDay() % machine.rate() == 0) {
          publish(machine, people.wakingTime(day, NOON));
        }
      } else if (machine.kind() == Kind.MONITOR) {
        Instant midnight = day.atStartOfDay(ZoneOffset.UTC).toInstant();
        for (int i = 0; i < machine.rate(); i++) {
          mail(machine, midnight.plusSeconds(86_400L * i / machine.rate()), machine.audience(), 0);
        }
      } else {
        for (int left = dice.poisson(machine.rate()); left > 0; left--) {
          react(machine, people.wakingTime(day, NOON));
        }
      }
    }
  }

  private Machine machine(Kind kind, int number) {
    List<String> audience = new ArrayList<>();
    switch (kind) {
      case NEWS, SHOP -> {
        audience.addAll(population.strangers(dice.scale(40, 400)));
        audience.addAll(dice.some(population.addresses(), dice.scale(5, 150)));
      }
      case FORWARD -> audience.addAll(population.strangers(dice.scale(1, 4)));
      case MONITOR -> audience.addAll(dice.some(population.addresses(), dice.scale(1, 6)));
      case HELPDESK -> {}
    }
    return new Machine(
        kind,
        kind.name().toLowerCase(Locale.ROOT) + number + "@" + Scenario.DOMAIN,
        population.clientIp(),
        new ArrayList<>(dice.some(audience, audience.size())),
        kind == Kind.NEWS ? dice.scale(1, 7) : dice.scale(8, 90),
        dice.chance(0.4) ? 1 : dice.scale(10, 100));
  }

  private void publish(Machine newsletter, Instant time) {
    List<String> audience = newsletter.audience();
    for (int left = dice.poisson(audience.size() * 0.02); left > 0; left--) {
      audience.set(dice.between(0, audience.size() - 1), population.stranger());
    }
    for (int start = 0; start < audience.size(); start += newsletter.batch()) {
      int end = Math.min(audience.size(), start + newsletter.batch());
      mail(newsletter, time.plusSeconds(start / 2), audience.subList(start, end), 0.01);
    }
  }

  /** Sends what an order or an incoming message calls for. */
  private void react(Machine machine, Instant time) {
    String stranger = population.stranger();
    if (machine.kind() == Kind.SHOP) {
      if (dice.chance(0.3)) {
        machine.audience().add(dice.between(0, machine.audience().size()), stranger);
        mail(machine, time, List.of(stranger), 0.05);
      } else {
        mail(machine, time, List.of(dice.favourite(machine.audience())), 0.04);
      }
      return;
    }
    post.receive(
        time, stranger, post.to(List.of(machine.address()), Post.Failures.NONE, post.judge()));
    if (machine.kind() == Kind.HELPDESK) {
      mail(machine, time.plusSeconds(2), List.of(stranger), 0.1);
    } else {
      List<Delivery> deliveries = post.to(machine.audience(), Post.Failures.NONE, post.judge());
      post.submitAs(time.plusSeconds(2), machine.address(), stranger, machine.ip(), deliveries);
    }
  }

  private void mail(Machine machine, Instant time, List<String> to, double replyChance) {
    List<Delivery> deliveries = post.to(to, STALE_ADDRESSES, post.judge());
    post.submit(time, machine.address(), machine.ip(), deliveries);
    people.answer(time, machine.address(), deliveries, replyChance);
  }
}

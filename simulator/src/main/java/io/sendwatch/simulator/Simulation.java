package io.sendwatch.simulator;

import io.sendwatch.core.Message;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** Plays a scenario, one day at a time. */
public final class Simulation {
  /** How likely a hijacker is to come back the next day. */
  private static final double RETURN_CHANCE = 0.3;

  /** A day's messages, oldest first, and the attacks among them. */
  public record Day(LocalDate date, List<Message> messages, List<Attack> attacks) {}

  private Simulation() {}

  public static void play(Scenario scenario, Consumer<Day> days) {
    Dice dice = new Dice(scenario.seed());
    Population population = new Population(scenario.users(), dice);
    Post post = new Post(dice);
    OrdinaryMail ordinary = new OrdinaryMail(population, post, dice);
    Hijacker hijacker = new Hijacker(population, post, dice);

    Set<String> hijacked = new LinkedHashSet<>();
    for (int i = 0; i < scenario.days(); i++) {
      LocalDate date = scenario.firstDay().plusDays(i);
      ordinary.send(date);
      hijacked.removeIf(account -> !dice.chance(RETURN_CHANCE));
      hijacked.addAll(dice.some(population.addresses(), scenario.hijacksPerDay()));
      List<Attack> attacks =
          hijacked.stream().map(account -> hijacker.attack(account, date)).toList();
      Instant midnight = date.plusDays(1).atStartOfDay(ZoneOffset.UTC).toInstant();
      days.accept(new Day(date, post.takeBefore(midnight), attacks));
    }
  }
}

package io.sendwatch.simulator;

import io.sendwatch.core.Address;
import io.sendwatch.core.HostedDomains;
import io.sendwatch.core.Message;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Plays legitimate mail, made up or real, with attacks among it, one day at a time. */
public final class Simulation {
  /** A day's messages, oldest first, and the attacks among them. */
  public record Day(LocalDate date, List<Message> messages, List<Attack> attacks) {}

  private Simulation() {}

  public static void play(Scenario scenario, Consumer<Day> days) {
    Dice dice = new Dice(scenario.seed());
    HostedDomains domains = HostedDomains.of(Scenario.DOMAIN);
    Post post = new Post(domains, Detail.ALL, scenario.threat().filter(), dice);
    Population population = new Population(scenario.site(), scenario.users(), dice);
    People people = new People(population, post, dice);
    Machines machines = new Machines(population, people, post, dice);
    Stream<LocalDate> dates =
        scenario.firstDay().datesUntil(scenario.firstDay().plusDays(scenario.days()));
    Stage stage = new Stage(domains, scenario.threat(), post, dice);
    dates.forEach(
        date -> {
          people.send(date);
          machines.send(date);
          days.accept(stage.attack(date));
        });
  }

  /** Lays attacks over the days on which the background has mail. */
  public static void overlay(Background background, Threat threat, long seed, Consumer<Day> days) {
    Dice dice = new Dice(seed);
    Post post = new Post(background.domains(), background.detail(), threat.filter(), dice);
    Stage stage = new Stage(background.domains(), threat, post, dice);
    background
        .days()
        .forEach(
            (date, messages) -> {
              messages.forEach(post::pass);
              days.accept(stage.attack(date));
            });
  }

  /** Whose a message is: its login's, else its sender's; null for the null sender. */
  public static @Nullable Address account(Message message, HostedDomains domains) {
    String login = message.origin().login();
    if (login != null) {
      return Address.of(login).qualified(domains.names().get(0));
    }
    return message.sender().isBlank() ? null : Address.of(message.sender());
  }

  /** Where legitimate mail and attacks meet. */
  private static final class Stage {
    private final Post post;
    private final Directory directory;
    private final Spammers spammers;

    Stage(HostedDomains domains, Threat threat, Post post, Dice dice) {
      this.post = post;
      directory = new Directory(domains, dice);
      spammers = new Spammers(threat, directory, post, dice);
    }

    /** Attacks a day whose legitimate mail is in the post. */
    Day attack(LocalDate date) {
      Instant midnight = date.plusDays(1).atStartOfDay(ZoneOffset.UTC).toInstant();
      List<Message> messages = post.takeBefore(midnight);
      directory.observe(messages);
      List<Attack> attacks = spammers.attack(date);
      messages.addAll(post.takeBefore(midnight));
      messages.sort(Comparator.comparing(Message::time));
      return new Day(date, messages, attacks);
    }
  }
}

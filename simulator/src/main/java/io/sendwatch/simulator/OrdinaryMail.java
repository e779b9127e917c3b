package io.sendwatch.simulator;

import io.sendwatch.core.Delivery;
import io.sendwatch.core.Outcome;
import io.sendwatch.core.Verdict;
import io.sendwatch.simulator.Population.BulkSender;
import io.sendwatch.simulator.Population.User;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;

/** A day of everything but attacks: conversations, announcements, bulk mail and incoming spam. */
final class OrdinaryMail {
  private static final double BOUNCE_CHANCE = 0.01;
  private static final double FALSE_TAG_CHANCE = 0.0002;
  private static final int NEWSLETTER_BATCH = 50;

  private final Population population;
  private final Post post;
  private final Dice dice;

  OrdinaryMail(Population population, Post post, Dice dice) {
    this.population = population;
    this.post = post;
    this.dice = dice;
  }

  void send(LocalDate day) {
    boolean weekend = day.getDayOfWeek().compareTo(DayOfWeek.SATURDAY) >= 0;
    for (User user : population.users()) {
      for (int left = dice.poisson(user.messagesPerDay() * (weekend ? 0.5 : 1)); left > 0; left--) {
        startConversation(user, wakingTime(day));
      }
      if (dice.chance(0.15)) {
        post.receive(
            wakingTime(day),
            population.stranger(),
            post.to(List.of(user.address()), 0, Verdict.SPAM));
      }
    }
    for (BulkSender sender : population.bulkSenders()) {
      if (sender.everyDays() == 0) {
        notifyCustomers(sender, day);
      } else if (day.toEpochDay() % sender.everyDays() == 0) {
        publish(sender, wakingTime(day));
      }
    }
  }

  private void startConversation(User user, Instant time) {
    String contact = dice.favourite(user.contacts());
    if (!Post.isHosted(contact) && dice.chance(0.4)) {
      converse(time, contact, List.of(user.address()), user.replyChance());
    } else if (dice.chance(0.016)) {
      // An announcement or an invitation: as many recipients as a small spam run.
      List<String> invited = new ArrayList<>(user.contacts());
      boolean colleagues = dice.chance(0.5);
      invited.addAll(
          colleagues
              ? dice.some(population.addresses(), dice.scale(5, 200))
              : population.strangers(dice.scale(5, 60)));
      converse(time, user.address(), invited, user.replyChance() / (colleagues ? 8 : 3));
    } else if (dice.chance(0.15)) {
      converse(
          time,
          user.address(),
          dice.some(user.contacts(), dice.scale(2, 10)),
          user.replyChance() / 2);
    } else {
      String to = dice.chance(0.08) ? population.stranger() : contact;
      converse(time, user.address(), List.of(to), user.replyChance());
    }
  }

  /** Sends a message, and the replies to it, and the replies to those. */
  private void converse(Instant time, String from, List<String> to, double replyChance) {
    User user = population.user(from);
    Verdict verdict = dice.chance(FALSE_TAG_CHANCE) ? Verdict.SPAM : Verdict.HAM;
    List<Delivery> deliveries = post.to(to, BOUNCE_CHANCE, verdict);
    if (user != null) {
      post.submit(time, from, dice.favourite(user.ips()), deliveries);
    } else {
      post.receive(time, from, deliveries);
    }
    answer(time, from, deliveries, replyChance);
  }

  private void answer(Instant time, String from, List<Delivery> deliveries, double replyChance) {
    for (Delivery delivery : deliveries) {
      if (delivery.outcome() == Outcome.DELIVERED
          && !delivery.recipient().equals(from)
          && dice.chance(replyChance)) {
        Instant later = time.plusSeconds(20 + (long) dice.logNormal(1800, 1.5));
        boolean person = !Post.isHosted(from) || population.user(from) != null;
        converse(later, delivery.recipient(), List.of(from), person ? replyChance : 0);
      }
    }
  }

  private void publish(BulkSender newsletter, Instant time) {
    List<String> audience = newsletter.audience();
    for (int start = 0; start < audience.size(); start += NEWSLETTER_BATCH) {
      List<String> batch =
          audience.subList(start, Math.min(audience.size(), start + NEWSLETTER_BATCH));
      sendBulk(newsletter, time.plusSeconds(start / 10), batch, 0.01);
    }
  }

  private void notifyCustomers(BulkSender shop, LocalDate day) {
    for (int left = dice.poisson(shop.audience().size() / 4.0); left > 0; left--) {
      sendBulk(shop, wakingTime(day), List.of(dice.favourite(shop.audience())), 0.04);
    }
  }

  private void sendBulk(BulkSender sender, Instant time, List<String> to, double replyChance) {
    List<Delivery> deliveries = post.to(to, BOUNCE_CHANCE, Verdict.HAM);
    post.submit(time, sender.address(), sender.ip(), deliveries);
    answer(time, sender.address(), deliveries, replyChance);
  }

  /** Between 06:00 and 22:00, most often around 14:00. */
  private Instant wakingTime(LocalDate day) {
    int seconds = 6 * 3600 + dice.between(0, 8 * 3600) + dice.between(0, 8 * 3600);
    return day.atStartOfDay(ZoneOffset.UTC).toInstant().plusSeconds(seconds);
  }
}

package io.sendwatch.simulator;

import io.sendwatch.core.Address;
import io.sendwatch.core.Delivery;
import io.sendwatch.core.Verdict;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** One spammer's work through some accounts, over some days. Their owners go on as before. */
final class Campaign {
  private static final int NEVER = Integer.MAX_VALUE;

  /** A list may be fresh, or a smarthost may keep its bounces out of the log. */
  private static final double CLEAN_LIST_CHANCE = 0.35;

  private final Attack.Kind kind;
  private final Tactics tactics;
  private final List<String> accounts;
  private final SpamList list;
  private final Directory directory;
  private final Post post;
  private final Dice dice;
  private final List<String> ips;
  private final Post.Failures failures;
  private final boolean fromOwnersMachine;
  private final boolean forgesSender;
  private final boolean repeatsList;
  private final double replyChance;
  private final double tagChance;
  private final int recognisedFromDay;
  private int day;
  private int position;

  /** What campaigns share. */
  record World(Directory directory, Post post, Dice dice, double filterCatches) {}

  Campaign(Attack.Kind kind, Tactics tactics, List<String> accounts, SpamList list, World world) {
    this.kind = kind;
    this.tactics = tactics;
    this.accounts = accounts;
    this.list = list;
    directory = world.directory();
    post = world.post();
    dice = world.dice();
    ips = Stream.generate(this::foreignIp).limit(tactics.ips()).toList();
    boolean phishing = kind == Attack.Kind.CONTACTS;
    failures =
        dice.chance(CLEAN_LIST_CHANCE)
            ? Post.Failures.NONE
            : new Post.Failures(
                dice.between(0, phishing ? 0.08 : 0.3),
                dice.chance(0.4) ? dice.between(0, 0.4) : 0);
    fromOwnersMachine = kind != Attack.Kind.BOTNET && dice.chance(0.25);
    forgesSender = !phishing && dice.chance(0.2);
    repeatsList = dice.chance(0.15);
    replyChance = dice.between(0, phishing ? 0.12 : 0.02);
    tagChance = Math.min(1, dice.between(0.2, 1.6));
    recognisedFromDay =
        dice.chance(world.filterCatches())
            ? dice.between(0, Math.min(2, tactics.days() - 1))
            : NEVER;
  }

  List<String> accounts() {
    return accounts;
  }

  boolean isOver() {
    return day >= tactics.days();
  }

  /** Sends its next day's mail. */
  List<Attack> send(LocalDate date) {
    Instant midnight = date.atStartOfDay(ZoneOffset.UTC).toInstant();
    position = repeatsList ? 0 : position;
    List<Attack> attacks = new ArrayList<>();
    for (String account : accounts) {
      List<String> targets = targets(account);
      List<List<String>> messages = tactics.messages(targets, dice);
      int[] seconds = tactics.rhythm().seconds(messages.size(), dice);
      boolean tagged = false;
      for (int i = 0; i < seconds.length; i++) {
        tagged |= spam(midnight.plusSeconds(seconds[i]), account, messages.get(i));
      }
      if (kind == Attack.Kind.RING) {
        chat(midnight, account);
      }
      if (!targets.isEmpty()) {
        attacks.add(new Attack(date, new Address(account), kind, targets.size(), tagged));
      }
    }
    day++;
    return attacks;
  }

  private List<String> targets(String account) {
    int count = (int) Math.ceil(tactics.deliveries() * dice.between(0.7, 1.3));
    if (kind == Attack.Kind.CONTACTS) {
      return dice.some(directory.contactsOf(account), count);
    }
    position += count;
    return list.read(position - count, count).stream().filter(to -> !to.equals(account)).toList();
  }

  /** Sends one message, and says whether it was tagged. */
  private boolean spam(Instant time, String account, List<String> to) {
    Verdict verdict = post.verdict(day >= recognisedFromDay && dice.chance(tagChance));
    boolean refused = verdict == Verdict.SPAM && dice.chance(0.15);
    List<Delivery> deliveries = refused ? post.refused(to) : post.to(to, failures, verdict);
    String sender = forgesSender ? "offer" + dice.between(1, 20) + "@shop.example" : account;
    post.submitAs(time, account, sender, ip(account), deliveries);
    // A few recipients answer, if only with an out-of-office notice.
    for (Delivery delivery : deliveries) {
      if (!delivery.outcome().failed() && dice.chance(replyChance)) {
        reply(time.plusSeconds(dice.scale(5, 20_000)), delivery.recipient(), account);
      }
    }
    return verdict == Verdict.SPAM;
  }

  private void reply(Instant time, String from, String to) {
    List<Delivery> deliveries = post.to(List.of(to), Post.Failures.NONE, post.verdict(false));
    if (post.isHosted(from)) {
      post.submit(time, from, directory.ipOf(from), deliveries);
    } else {
      post.receive(time, from, deliveries);
    }
  }

  private void chat(Instant midnight, String account) {
    for (String other : accounts) {
      for (int left = other.equals(account) ? 0 : dice.scale(1, 5); left > 0; left--) {
        post.submit(
            midnight.plusSeconds(dice.between(0, 86_399)),
            account,
            ip(account),
            post.to(List.of(other), Post.Failures.NONE, post.verdict(false)));
      }
    }
  }

  private String ip(String account) {
    String owners = fromOwnersMachine ? directory.ipOf(account) : null;
    return owners != null ? owners : dice.any(ips);
  }

  /** From the half of the benchmarking range that legitimate users keep out of. */
  private String foreignIp() {
    return "198.19." + dice.between(0, 255) + "." + dice.between(1, 254);
  }
}

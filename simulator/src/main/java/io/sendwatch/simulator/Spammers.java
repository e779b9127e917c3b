package io.sendwatch.simulator;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Starts campaigns against a site, and keeps them going. */
final class Spammers {
  private final Threat threat;
  private final Campaign.World world;
  private final Dice dice;
  private final List<Campaign> running = new ArrayList<>();
  private final List<SpamList> lists = new ArrayList<>();

  Spammers(Threat threat, Directory directory, Post post, Dice dice) {
    this.threat = threat;
    this.dice = dice;
    world =
        new Campaign.World(
            directory, post, dice, threat.filter() == null ? 0 : threat.filter().catches());
  }

  List<Attack> attack(LocalDate day) {
    for (int left = dice.poisson(threat.campaignsPerDay()); left > 0; left--) {
      start(dice.any(List.copyOf(threat.kinds())));
    }
    List<Attack> attacks = new ArrayList<>();
    running.forEach(campaign -> attacks.addAll(campaign.send(day)));
    running.removeIf(Campaign::isOver);
    return attacks;
  }

  private void start(Attack.Kind kind) {
    Directory directory = world.directory();
    if (directory.hosted().isEmpty()) {
      return;
    }
    Tactics tactics = Tactics.of(kind, dice);
    boolean opened =
        kind == Attack.Kind.THROWAWAY || (kind == Attack.Kind.RING && dice.chance(0.6));
    Set<String> accounts = new LinkedHashSet<>();
    for (int i = 0; i < tactics.accounts(); i++) {
      if (opened) {
        accounts.add(directory.newAccount());
      } else {
        (kind == Attack.Kind.CONTACTS ? directory.wellConnectedVictim() : directory.victim())
            .ifPresent(accounts::add);
      }
    }
    running.forEach(campaign -> campaign.accounts().forEach(accounts::remove));
    running.add(new Campaign(kind, tactics, List.copyOf(accounts), list(), world));
  }

  /** Lists are traded, so now and then a campaign mails the addresses of a recent one. */
  private SpamList list() {
    if (lists.isEmpty() || !dice.chance(0.2)) {
      lists.add(0, new SpamList(world.directory(), dice));
      lists.subList(Math.min(lists.size(), 20), lists.size()).clear();
      return lists.get(0);
    }
    return dice.any(lists);
  }
}

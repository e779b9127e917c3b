package io.sendwatch.simulator;

import java.util.ArrayList;
import java.util.List;

/**
 * How a campaign sends. The ranges are wide on purpose: the prior learns from these, and is to
 * recognise spammers that nobody thought of.
 *
 * @param deliveries for each account and day
 * @param perMessage the most recipients of a message
 * @param evenSizes whether every message has that many
 * @param days how long it goes on
 * @param accounts how many send
 * @param ips how many it logs in from
 */
record Tactics(
    int deliveries,
    int perMessage,
    boolean evenSizes,
    Rhythm rhythm,
    int days,
    int accounts,
    int ips) {

  static Tactics of(Attack.Kind kind, Dice dice) {
    boolean even = dice.chance(0.7);
    Rhythm any = dice.any(List.of(Rhythm.values()));
    int few = dice.scale(1, 4);
    return switch (kind) {
      case BURST ->
          new Tactics(
              dice.scale(40, 1500),
              dice.scale(1, 100),
              even,
              Rhythm.RUSH,
              dice.scale(1, 2),
              1,
              few);
      case SLOW ->
          new Tactics(
              dice.scale(10, 150), dice.scale(1, 3), even, Rhythm.BEAT, dice.between(2, 6), 1, few);
      case IRREGULAR ->
          new Tactics(
              dice.scale(12, 200),
              dice.scale(1, 10),
              false,
              Rhythm.RANDOM,
              dice.scale(1, 5),
              1,
              few);
      case THROWAWAY ->
          new Tactics(
              dice.scale(10, 500),
              dice.scale(1, 40),
              even,
              any,
              dice.scale(1, 3),
              dice.scale(1, 3),
              few);
      case CONTACTS ->
          new Tactics(
              dice.scale(20, 400),
              dice.chance(0.5) ? 1 : dice.scale(2, 20),
              even,
              dice.chance(0.75) ? Rhythm.RUSH : any,
              dice.scale(1, 2),
              1,
              few);
      case RING ->
          new Tactics(
              dice.scale(12, 200),
              dice.scale(1, 15),
              even,
              any,
              dice.scale(1, 3),
              dice.between(3, 5),
              few);
      case BOTNET ->
          new Tactics(
              dice.scale(20, 300),
              dice.scale(1, 10),
              even,
              any,
              dice.scale(1, 3),
              dice.scale(1, 3),
              dice.scale(8, 100));
    };
  }

  /** Divides a day's recipients into messages. */
  List<List<String>> messages(List<String> recipients, Dice dice) {
    List<List<String>> messages = new ArrayList<>();
    for (int start = 0, end; start < recipients.size(); start = end) {
      end =
          Math.min(
              recipients.size(), start + (evenSizes ? perMessage : dice.between(1, perMessage)));
      messages.add(recipients.subList(start, end));
    }
    return messages;
  }
}

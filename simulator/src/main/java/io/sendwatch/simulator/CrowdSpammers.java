package io.sendwatch.simulator;

import io.sendwatch.core.Address;
import io.sendwatch.core.Delivery;
import io.sendwatch.core.Failure;
import io.sendwatch.core.Origin;
import io.sendwatch.core.Outcome;
import io.sendwatch.core.Result;
import io.sendwatch.core.Verdict;
import io.sendwatch.simulator.Crowd.Party;
import io.sendwatch.simulator.Dispatch.Letter;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * The accounts that spam through an {@link ErdosProvider} on one day. Spammers have serial numbers,
 * and each day a window moves along them: its newest are not tagged yet, and its oldest drop out.
 */
final class CrowdSpammers {
  private static final long TAGGED = 1_750;

  /** The paper has 3,099 tagged accounts in 4 days, so about a quarter are new each day. */
  private static final int DAYS_TAGGED = 4;

  // With these, tagged deliveries come to about the paper's 80,000 a day.
  private static final int FEWEST_DELIVERIES = 10;
  private static final int MOST_DELIVERIES = 200;
  private static final double CAUGHT = 0.7;

  private static final int MOST_RECIPIENTS = 10;
  private static final double HOSTED_RECIPIENTS = 0.1;
  private static final double MOST_BOUNCED = 0.4;

  /** A prime above any number of writers: its multiples visit them all before one comes again. */
  private static final long STRIDE = 1_000_000_007;

  private static final List<Attack.Kind> KINDS =
      List.of(Attack.Kind.BURST, Attack.Kind.SLOW, Attack.Kind.IRREGULAR, Attack.Kind.THROWAWAY);

  private final ErdosProvider provider;
  private final Crowd crowd;
  private final LocalDate day;
  private final Dispatch dispatch;

  CrowdSpammers(ErdosProvider provider, Crowd crowd, LocalDate day, Dispatch dispatch) {
    this.provider = provider;
    this.crowd = crowd;
    this.day = day;
    this.dispatch = dispatch;
  }

  /** Leaves the day's spam with the dispatch. */
  List<Attack> attack() {
    long tagged = provider.scaled(TAGGED);
    long newcomers = (tagged + DAYS_TAGGED - 1) / DAYS_TAGGED;
    long oldest = day.toEpochDay() * newcomers;
    return LongStream.range(0, tagged + newcomers)
        .mapToObj(place -> attack(oldest + place, place < tagged))
        .toList();
  }

  private Attack attack(long serial, boolean tagged) {
    long hash = Hashes.of(~provider.seed(), serial);
    Attack.Kind kind = KINDS.get((int) (hash % KINDS.size()));
    String account =
        kind == Attack.Kind.THROWAWAY
            ? Spelling.signup(serial)
            : Spelling.mailbox(Math.floorMod(serial * STRIDE, crowd.writers.size()));
    Dice dice = new Dice(Hashes.of(hash, day.toEpochDay()));
    Origin origin = new Origin.Client(account, Spelling.homeIp(Hashes.of(hash, -day.toEpochDay())));
    int recipients = dice.scale(1, MOST_RECIPIENTS);
    int messages = Math.max(1, dice.scale(FEWEST_DELIVERIES, MOST_DELIVERIES) / recipients);
    double bounces = dice.between(0, MOST_BOUNCED);
    int sent = 0;
    for (int second : rhythm(kind).seconds(messages, dice)) {
      Verdict verdict = tagged && (sent == 0 || dice.chance(CAUGHT)) ? Verdict.SPAM : Verdict.HAM;
      List<Delivery> deliveries = new ArrayList<>();
      for (Party to : targets(account, recipients, dice)) {
        Outcome outcome =
            !to.hosted() && dice.chance(bounces) ? Outcome.BOUNCED : Outcome.DELIVERED;
        deliveries.add(
            new Delivery(to.address(), new Result(outcome, verdict, Failure.UNKNOWN_RECIPIENT)));
      }
      dispatch.later(new Letter(second * 1000, origin, account, deliveries));
      sent += recipients;
    }
    return new Attack(day, new Address(account), kind, sent, tagged);
  }

  private List<Party> targets(String account, int count, Dice dice) {
    return Stream.generate(() -> target(dice))
        .filter(to -> !to.address().equals(account))
        .distinct()
        .limit(count)
        .toList();
  }

  private Party target(Dice dice) {
    int choice = dice.between(1, Integer.MAX_VALUE);
    return dice.chance(HOSTED_RECIPIENTS)
        ? Crowd.mailbox(choice % crowd.mailboxes.size())
        : crowd.stranger(choice);
  }

  private static Rhythm rhythm(Attack.Kind kind) {
    return switch (kind) {
      case SLOW -> Rhythm.BEAT;
      case IRREGULAR -> Rhythm.RANDOM;
      default -> Rhythm.RUSH;
    };
  }
}

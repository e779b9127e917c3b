package io.sendwatch.simulator;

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
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.LongFunction;

/**
 * A day of an {@link ErdosProvider}'s mail, but for its own spammers'. The clock runs through the
 * day, and at each tick a sender is drawn. The numbers here and in {@link Crowd} were tuned
 * together until the day had the paper's totals.
 */
final class CrowdMail {
  // Messages in a day at full size, replies aside.
  private static final long WRITTEN = 2_450_000;
  private static final long NEWSLETTERS = 6_900_000;
  private static final long ONE_OFFS = 5_450_000;
  private static final long INCOMING_SPAM = 150_000;
  private static final long ALL = WRITTEN + NEWSLETTERS + ONE_OFFS + INCOMING_SPAM;

  // The chance of each further recipient.
  private static final double MORE_WRITTEN = 0.37;
  private static final double MORE_SUBSCRIBERS = 0.47;
  private static final double MORE_SPAMMED = 0.78;

  /** Places in an address book for each message that its owner writes on an average day. */
  private static final double CONTACTS_PER_MESSAGE = 1.5;

  private static final int FEWEST_CONTACTS = 4;

  /** Places on a firm's list for each message that it sends on an average day. */
  private static final double SUBSCRIBERS_PER_MESSAGE = 1.68;

  // The chances that a recipient answers, and that an answer is copied to the writer's circle.
  private static final double OUTSIDER_ANSWERS = 0.65;
  private static final double MAILBOX_ANSWERS = 0.3;
  private static final double ANSWER_COPIED = 0.25;

  private static final int SLOWEST_ANSWER_MILLIS = 3_600_000;

  /** The share of a writer's mail to outside addresses that goes to nobody. */
  private static final double MISTYPED = 0.03;

  /** The share of a writer's messages that come from a second device. */
  private static final double ON_THE_MOVE = 0.2;

  /** How many servers a firm or an outside provider sends from. */
  private static final int SERVERS = 4;

  /** Mail at noon is this share above the day's average, and at midnight as much below. */
  private static final double DAILY_SWING = 0.6;

  private static final Result HAM = new Result(Outcome.DELIVERED, Verdict.HAM, Failure.NONE);
  private static final Result SPAM = HAM.with(Verdict.SPAM);
  private static final Result BOUNCED =
      new Result(Outcome.BOUNCED, Verdict.HAM, Failure.UNKNOWN_RECIPIENT);

  private final ErdosProvider provider;
  private final Crowd crowd;
  private final Dispatch dispatch;
  private final SplittableRandom random;

  CrowdMail(ErdosProvider provider, Crowd crowd, LocalDate day, Dispatch dispatch) {
    this.provider = provider;
    this.crowd = crowd;
    this.dispatch = dispatch;
    random = new SplittableRandom(Hashes.of(provider.seed(), day.toEpochDay()));
  }

  void send() {
    long ticks = provider.scaled(ALL);
    long tick = 0;
    for (int second = 0; second < Dispatch.DAY_MILLIS / 1000; second++) {
      long due = Math.round(ticks * shareSentBy(second + 1)) - tick;
      for (long i = 0; i < due; i++) {
        sendOne(second * 1000 + (int) (i * 1000 / due));
      }
      tick += due;
    }
  }

  private static double shareSentBy(int second) {
    double time = second * 1000.0 / Dispatch.DAY_MILLIS;
    return time - DAILY_SWING * StrictMath.sin(2 * Math.PI * time) / (2 * Math.PI);
  }

  private void sendOne(int millis) {
    long roll = random.nextLong(ALL);
    if (roll < WRITTEN) {
      write(millis);
    } else if (roll < WRITTEN + NEWSLETTERS) {
      sendNewsletter(millis);
    } else if (roll < WRITTEN + NEWSLETTERS + ONE_OFFS) {
      sendOneOff(millis);
    } else {
      sendSpam(millis);
    }
  }

  private void write(int millis) {
    Party writer = Crowd.mailbox(crowd.writers.member(random.nextDouble()));
    double usual = crowd.writers.share(writer.number()) * provider.scaled(WRITTEN);
    long book = FEWEST_CONTACTS + (long) (CONTACTS_PER_MESSAGE * usual);
    List<Delivery> deliveries = new ArrayList<>();
    for (Party recipient : some(MORE_WRITTEN, book, at -> crowd.contact(writer.number(), at))) {
      boolean bounced = !recipient.hosted() && chance(MISTYPED);
      deliveries.add(new Delivery(recipient.address(), bounced ? BOUNCED : HAM));
      if (!bounced && answers(recipient)) {
        answer(millis + 1 + random.nextInt(SLOWEST_ANSWER_MILLIS), recipient, writer);
      }
    }
    dispatch.now(new Letter(millis, origin(writer), writer.address(), deliveries));
  }

  private boolean answers(Party recipient) {
    return recipient.hosted()
        ? recipient.number() < crowd.writers.size() && chance(MAILBOX_ANSWERS)
        : chance(OUTSIDER_ANSWERS);
  }

  private void answer(int millis, Party from, Party writer) {
    Party mate = crowd.mate(writer.number(), anyNumber());
    List<Party> to =
        chance(ANSWER_COPIED) && !mate.equals(from) ? List.of(writer, mate) : List.of(writer);
    dispatch.later(new Letter(millis, origin(from), from.address(), deliveries(to, HAM)));
  }

  private void sendNewsletter(int millis) {
    Party firm = anyFirm();
    double usual = crowd.firms.share(firm.number()) * provider.scaled(NEWSLETTERS);
    long list = 1 + (long) (SUBSCRIBERS_PER_MESSAGE * usual);
    Set<Party> to = some(MORE_SUBSCRIBERS, list, at -> crowd.subscriber(firm.number(), at));
    dispatch.now(new Letter(millis, origin(firm), firm.address(), deliveries(to, HAM)));
  }

  private void sendOneOff(int millis) {
    Party firm = anyFirm();
    Party to = Crowd.mailbox(crowd.mailboxes.member(random.nextDouble()));
    String sender = Spelling.oneOff(firm.number(), anyNumber());
    dispatch.now(new Letter(millis, origin(firm), sender, deliveries(List.of(to), HAM)));
  }

  private void sendSpam(int millis) {
    Set<Party> to = some(MORE_SPAMMED, crowd.mailboxes.size(), Crowd::mailbox);
    Origin bot = new Origin.Client(null, Spelling.homeIp(anyNumber()));
    String sender = crowd.stranger(anyNumber()).address();
    dispatch.now(new Letter(millis, bot, sender, deliveries(to, SPAM)));
  }

  /** The parties at one place or more of a list. */
  private Set<Party> some(double more, long places, LongFunction<Party> list) {
    Set<Party> parties = new LinkedHashSet<>(4);
    do {
      parties.add(list.apply(random.nextLong(places)));
    } while (chance(more));
    return parties;
  }

  private static List<Delivery> deliveries(Iterable<Party> recipients, Result result) {
    List<Delivery> deliveries = new ArrayList<>(2);
    recipients.forEach(recipient -> deliveries.add(new Delivery(recipient.address(), result)));
    return deliveries;
  }

  private Origin origin(Party sender) {
    int device = chance(ON_THE_MOVE) ? 1 : 0;
    return crowd.origin(sender, sender.hosted() ? device : random.nextInt(SERVERS));
  }

  private Party anyFirm() {
    return new Party(Party.Kind.FIRM, crowd.firms.member(random.nextDouble()));
  }

  private long anyNumber() {
    return random.nextLong() >>> 1;
  }

  private boolean chance(double probability) {
    return random.nextDouble() < probability;
  }
}

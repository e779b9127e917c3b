package io.sendwatch.simulator;

import io.sendwatch.core.Origin;

/**
 * Who there is at and around an {@link ErdosProvider}, and who knows whom. All of it is computed
 * from numbers when asked for, so it is the same on every day and takes no memory.
 */
final class Crowd {
  /** Mailboxes with neighbouring numbers know each other, which closes triangles. */
  private static final int CIRCLE = 4;

  /** The outside people whom a circle knows in common. */
  private static final int CIRCLE_FRIENDS = 3;

  /** Somebody with an address, here or outside. */
  record Party(Kind kind, long number) {
    enum Kind {
      MAILBOX,
      OUTSIDER,
      FIRM
    }

    boolean hosted() {
      return kind == Kind.MAILBOX;
    }

    String address() {
      return switch (kind) {
        case MAILBOX -> Spelling.mailbox(number);
        case OUTSIDER -> Spelling.outsider(number);
        case FIRM -> Spelling.firm(number);
      };
    }
  }

  /** The mailboxes that ever send: the paper saw 4.12 million in 26 days. */
  final PowerLaw writers;

  /** All mailboxes, by the mail that they get. The writers are the first of them. */
  final PowerLaw mailboxes;

  /** Outside senders of newsletters and notices. */
  final PowerLaw firms;

  private final long seed;

  Crowd(ErdosProvider provider) {
    seed = provider.seed();
    writers = new PowerLaw(provider.scaled(4_200_000), 7, 2e-5);
    mailboxes = new PowerLaw(provider.scaled(11_300_000), 3, 1e-6);
    firms = new PowerLaw(provider.scaled(500_000), 5, 1e-5);
  }

  /** The entry at this place in a writer's address book: never the writer. */
  Party contact(long writer, long place) {
    long hash = hash(Party.Kind.MAILBOX, writer, place);
    long choice = Hashes.of(hash, 0);
    double roll = Hashes.share(hash);
    if (roll < 0.2) {
      return mate(writer, choice);
    } else if (roll < 0.5) {
      return outsider(writer / CIRCLE * CIRCLE_FRIENDS + choice % CIRCLE_FRIENDS);
    } else if (roll < 0.85) {
      return stranger(choice);
    } else if (roll < 0.93) {
      return new Party(Party.Kind.FIRM, firms.member(Hashes.share(choice)));
    }
    long other = mailboxes.member(Hashes.share(choice));
    return other == writer ? mate(writer, choice) : mailbox(other);
  }

  /** Another member of a mailbox's circle. */
  Party mate(long mailbox, long choice) {
    return mailbox(mailbox / CIRCLE * CIRCLE + (mailbox + 1 + choice % (CIRCLE - 1)) % CIRCLE);
  }

  /** An outside person in nobody's circle. There are a hundred for each writer. */
  Party stranger(long choice) {
    return outsider(writers.size() + choice % (100 * writers.size()));
  }

  /** The mailbox at this place in a firm's list. */
  Party subscriber(long firm, long place) {
    return mailbox(mailboxes.member(Hashes.share(hash(Party.Kind.FIRM, firm, place))));
  }

  /**
   * How a party's mail arrives.
   *
   * @param machine which of its devices or servers sends it
   */
  Origin origin(Party party, int machine) {
    long owner =
        party.kind() == Party.Kind.OUTSIDER ? Spelling.provider(party.number()) : party.number();
    long hash = hash(party.kind(), owner, -1 - machine);
    return party.hosted()
        ? new Origin.Client(party.address(), Spelling.homeIp(hash))
        : new Origin.Client(null, Spelling.serverIp(hash));
  }

  static Party mailbox(long number) {
    return new Party(Party.Kind.MAILBOX, number);
  }

  private static Party outsider(long number) {
    return new Party(Party.Kind.OUTSIDER, number);
  }

  @SuppressWarnings("EnumOrdinal") // Any number would do that tells the kinds apart.
  private long hash(Party.Kind kind, long number, long place) {
    return Hashes.of(Hashes.of(Hashes.of(seed, kind.ordinal()), number), place);
  }
}

package io.sendwatch.service.policy;

import static java.util.Objects.requireNonNull;

import io.sendwatch.core.Address;
import io.sendwatch.core.Words;
import io.sendwatch.service.store.Interventions;
import io.sendwatch.service.store.Interventions.Intervention;
import java.time.Clock;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Decides on Postfix's requests, and notes each intervention. It never answers OK, which could open
 * a relay, and never sleep, which would tie up one of Postfix's processes.
 */
public final class Gate {
  private static final String NO_OPINION = "DUNNO";

  private final Supplier<Snapshot> snapshots;
  private final Ledger ledger;
  private final Clock clock;
  private final Allowances allowances = new Allowances();

  public Gate(Supplier<Snapshot> snapshots, Ledger ledger, Clock clock) {
    this.snapshots = snapshots;
    this.ledger = ledger;
    this.clock = clock;
  }

  /** Answers the requests of one connection, which are about one message after another. */
  public Function<PolicyRequest, String> newConversation() {
    return new Conversation();
  }

  /**
   * The action of an access table that carries a treatment out. No text of the client's is in it.
   */
  static String actionFor(Treatment treatment, Rules rules) {
    return switch (treatment) {
      case HOLD -> "HOLD Sendwatch suspects this account";
      case DEFER -> "450 4.7.1 Sending is paused for this account. Contact your mail provider";
      case REJECT -> "550 5.7.1 Sending is suspended for this account. Contact your mail provider";
      case THROTTLE -> "450 4.7.1 This account has sent to too many recipients. Try again later";
      case TRUST -> "FILTER " + requireNonNull(rules.trustRoute());
      case PASS -> NO_OPINION;
    };
  }

  private static @Nullable Address accountOf(PolicyRequest request, Snapshot snapshot) {
    String name = request.hasLogin() ? request.login() : request.sender();
    if (name.isEmpty() || name.length() > Address.MAX_WRITTEN_LENGTH) {
      return null;
    }
    return request.hasLogin() ? snapshot.accountOf(name) : Address.of(name);
  }

  /** What the account's treatment means for this request. */
  private Treatment decide(PolicyRequest request, Address account, Assessment assessment) {
    IntPredicate fits =
        recipients ->
            allowances.take(
                new Allowances.Holder(account, request.hasLogin()),
                recipients,
                assessment.allowance(),
                clock.instant());
    boolean applies =
        switch (assessment.treatment()) {
          case THROTTLE -> request.isOfRecipient() && !fits.test(1);
          // Anybody can write a sender, and only at DATA is the size of a message's audience known.
          case TRUST ->
              request.hasLogin()
                  && request.isOfData()
                  && request.recipientCount() > 0
                  && fits.test(request.recipientCount());
          case HOLD, DEFER, REJECT, PASS -> true;
        };
    return applies ? assessment.treatment() : Treatment.PASS;
  }

  private final class Conversation implements Function<PolicyRequest, String> {
    private String countedMessage = "";

    @Override
    public String apply(PolicyRequest request) {
      Snapshot snapshot = snapshots.get();
      Address account = accountOf(request, snapshot);
      if (account == null) {
        return NO_OPINION;
      }
      Treatment treatment = decide(request, account, snapshot.assess(account));
      ledger.count(treatment);
      if (treatment == Treatment.PASS) {
        return NO_OPINION;
      }
      boolean enforced = snapshot.rules().carriesOut(treatment);
      boolean trusted = treatment == Treatment.TRUST;
      ledger.add(
          new Intervention(
              new Interventions.Kind(
                  snapshot.today(),
                  trusted ? "" : account.id(),
                  request.hasLogin(),
                  Words.of(treatment),
                  enforced),
              isNewMessage(request) ? 1 : 0,
              trusted ? request.recipientCount() : request.isOfRecipient() ? 1 : 0));
      return enforced ? actionFor(treatment, snapshot.rules()) : NO_OPINION;
    }

    private boolean isNewMessage(PolicyRequest request) {
      boolean isNew = request.instance().isEmpty() || !request.instance().equals(countedMessage);
      countedMessage = request.instance();
      return isNew;
    }
  }
}

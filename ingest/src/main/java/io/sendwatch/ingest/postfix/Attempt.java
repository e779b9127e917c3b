package io.sendwatch.ingest.postfix;

import io.sendwatch.core.Outcome;
import io.sendwatch.core.Verdict;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One try at delivering a queue entry to one address.
 *
 * @param target the address it went to, after aliases
 * @param original the address the sender used
 * @param nextQueueId the id that the next hop says it queued the message under
 * @param partlyDiscarded whether a filter took the message but dropped some of its recipients
 */
record Attempt(
    String target,
    String original,
    Outcome outcome,
    Verdict verdict,
    @Nullable String nextQueueId,
    boolean partlyDiscarded) {

  private static final Pattern NEXT_QUEUE_ID =
      Pattern.compile("(?:queued as |forwarded as )([0-9A-Za-z]{5,})");
  private static final Pattern DISCARDED =
      Pattern.compile("\\(250 2\\.7\\.\\d Ok, discarded, (?:(UBE), )?id=[\\w-]+(?: - (\\w+))?");

  /** Reads what follows {@code to=}. Null for an address probe, which is no delivery. */
  static @Nullable Attempt read(Fields fields, String daemon) throws UnreadableLineException {
    String target = fields.address();
    String original = fields.skip(", orig_to=") ? fields.address() : target;
    if (target.isEmpty()) {
      throw new UnreadableLineException("the delivery names no recipient");
    }
    while (!fields.skip("status=")) {
      if (fields.atEnd()) {
        throw new UnreadableLineException("the delivery has no status");
      }
      fields.until(", ");
    }
    String status = fields.until(" ");
    return switch (status) {
      case "sent" -> sent(target, original, fields.rest(), daemon);
      case "deferred", "SOFTBOUNCE" -> ended(target, original, Outcome.DEFERRED, Verdict.NONE);
      case "bounced" -> ended(target, original, Outcome.BOUNCED, Verdict.NONE);
      case "deliverable", "undeliverable" -> null;
      default -> throw new UnreadableLineException("the delivery's status is not known");
    };
  }

  Attempt expired() {
    return outcome == Outcome.DEFERRED ? ended(target, original, Outcome.BOUNCED, verdict) : this;
  }

  private static Attempt sent(String target, String original, String reply, String daemon) {
    if (daemon.equals("discard")) {
      return ended(target, original, Outcome.REJECTED, Verdict.NONE);
    }
    Matcher discarded = DISCARDED.matcher(reply);
    if (discarded.lookingAt()) {
      String why = Objects.requireNonNullElse(discarded.group(2), discarded.group(1));
      return ended(target, original, Outcome.REJECTED, AmavisLines.verdictOf(why));
    }
    Matcher next = NEXT_QUEUE_ID.matcher(reply);
    String nextQueueId = next.find() ? next.group(1) : null;
    return new Attempt(
        target,
        original,
        Outcome.DELIVERED,
        Verdict.NONE,
        nextQueueId,
        reply.endsWith(" DISCARD)"));
  }

  private static Attempt ended(String target, String original, Outcome outcome, Verdict verdict) {
    return new Attempt(target, original, outcome, verdict, null, false);
  }
}

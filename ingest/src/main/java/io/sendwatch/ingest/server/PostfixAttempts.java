package io.sendwatch.ingest.server;

import io.sendwatch.core.Outcome;
import io.sendwatch.core.Result;
import io.sendwatch.ingest.event.Attempt;
import io.sendwatch.ingest.input.UnreadableLineException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The line that a Postfix delivery agent logs for each recipient. */
final class PostfixAttempts {
  private static final Pattern DISCARDED =
      Pattern.compile("\\(250 2\\.7\\.\\d Ok, discarded, (?:(UBE), )?id=[\\w-]+(?: - (\\w+))?");

  private static final Result DELIVERED = Result.of(Outcome.DELIVERED);

  private PostfixAttempts() {}

  /** Reads what follows {@code to=}. Null for an address probe, which is no delivery. */
  static @Nullable Attempt read(Fields fields, String program) throws UnreadableLineException {
    String target = Fields.recipient(fields.address());
    String original = fields.skip(", orig_to=") ? fields.address() : "";
    original = original.isEmpty() ? target : original;
    String dsn = "";
    while (!fields.skip("status=")) {
      if (fields.comes("dsn=")) {
        dsn = fields.until(", ");
      } else if (!fields.skipPast(", ")) {
        throw new UnreadableLineException("the delivery has no status");
      }
    }
    String status = fields.until(" ");
    return switch (status) {
      case "sent" -> sent(target, original, fields.rest(), program);
      case "deferred", "SOFTBOUNCE" -> new Attempt(target, original, Result.of(Outcome.DEFERRED));
      case "bounced" ->
          new Attempt(target, original, Replies.failed(Outcome.BOUNCED, dsn + " " + fields.rest()));
      case "deliverable", "undeliverable" -> null;
      default -> throw new UnreadableLineException("the delivery's status is not known");
    };
  }

  private static Attempt sent(String target, String original, String reply, String program) {
    if (program.endsWith("/discard")) {
      return new Attempt(target, original, Result.of(Outcome.REJECTED));
    }
    Matcher discarded = reply.startsWith("(250 2.7.") ? DISCARDED.matcher(reply) : null;
    if (discarded != null && discarded.lookingAt()) {
      String why = discarded.group(2) != null ? discarded.group(2) : discarded.group(1);
      return new Attempt(
          target, original, Result.of(Outcome.REJECTED).with(AmavisLines.verdictOf(why)));
    }
    Attempt.Sequel sequel =
        reply.endsWith(" DISCARD)") ? Attempt.Sequel.PARTLY_DISCARDED : Attempt.Sequel.NONE;
    return new Attempt(
        target,
        original,
        DELIVERED,
        Replies.nextQueueId(reply),
        program.endsWith("/pipe") ? Attempt.Sequel.PIPED : sequel);
  }
}

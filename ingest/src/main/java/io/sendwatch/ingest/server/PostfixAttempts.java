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

  private PostfixAttempts() {}

  /** Reads what follows {@code to=}. Null for an address probe, which is no delivery. */
  static @Nullable Attempt read(Fields fields, String daemon) throws UnreadableLineException {
    String target = Fields.recipient(fields.address());
    String original = fields.skip(", orig_to=") ? fields.address() : "";
    original = original.isEmpty() ? target : original;
    String dsn = "";
    while (!fields.skip("status=")) {
      if (fields.atEnd()) {
        throw new UnreadableLineException("the delivery has no status");
      }
      String field = fields.until(", ");
      dsn = field.startsWith("dsn=") ? field : dsn;
    }
    String status = fields.until(" ");
    return switch (status) {
      case "sent" -> sent(target, original, fields.rest(), daemon);
      case "deferred", "SOFTBOUNCE" -> new Attempt(target, original, Result.of(Outcome.DEFERRED));
      case "bounced" ->
          new Attempt(target, original, Replies.failed(Outcome.BOUNCED, dsn + " " + fields.rest()));
      case "deliverable", "undeliverable" -> null;
      default -> throw new UnreadableLineException("the delivery's status is not known");
    };
  }

  private static Attempt sent(String target, String original, String reply, String daemon) {
    if (daemon.equals("discard")) {
      return new Attempt(target, original, Result.of(Outcome.REJECTED));
    }
    Matcher discarded = DISCARDED.matcher(reply);
    if (discarded.lookingAt()) {
      String why = discarded.group(2) != null ? discarded.group(2) : discarded.group(1);
      return new Attempt(
          target, original, Result.of(Outcome.REJECTED).with(AmavisLines.verdictOf(why)));
    }
    Attempt.Sequel sequel =
        reply.endsWith(" DISCARD)") ? Attempt.Sequel.PARTLY_DISCARDED : Attempt.Sequel.NONE;
    return new Attempt(
        target,
        original,
        Result.of(Outcome.DELIVERED),
        Replies.nextQueueId(reply),
        daemon.equals("pipe") ? Attempt.Sequel.PIPED : sequel);
  }
}

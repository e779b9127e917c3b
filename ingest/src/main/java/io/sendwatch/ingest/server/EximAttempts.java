package io.sendwatch.ingest.server;

import io.sendwatch.core.Outcome;
import io.sendwatch.core.Result;
import io.sendwatch.ingest.event.Attempt;
import io.sendwatch.ingest.input.UnreadableLineException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The line that Exim logs for each address: {@code => target (parent) <original> R=router ...}. */
final class EximAttempts {
  private static final Pattern FLAG = Pattern.compile("(=>|->|>>|==|\\*\\*) ");
  private static final Pattern END_OF_ADDRESSES =
      Pattern.compile(" (?:[A-Z]{1,3}=|(?:routing )?defer \\()|:(?<!:blackhole:)(?: |$)");

  private EximAttempts() {}

  /** Null unless the text is such a line. */
  static @Nullable Attempt read(String text, boolean mayBeCut) throws UnreadableLineException {
    Matcher flag = FLAG.matcher(text);
    if (!flag.lookingAt()) {
      return null;
    }
    Matcher end = END_OF_ADDRESSES.matcher(text);
    boolean ended = end.find(flag.end());
    if (mayBeCut && !ended) {
      throw new UnreadableLineException("it is cut short");
    }
    String addresses = text.substring(flag.end(), ended ? end.start() : text.length());
    String detail = text.substring(flag.end() + addresses.length());

    // The target is logged without its quotes, so the original is looked for from the end.
    int quoted = addresses.indexOf(" <\"");
    int bracket =
        !addresses.endsWith(">") ? -1 : quoted >= 0 ? quoted : addresses.lastIndexOf(" <");
    String target = Fields.recipient(bracket < 0 ? addresses : addresses.substring(0, bracket));
    String original =
        bracket < 0 ? target : Fields.recipient(new Fields(addresses, bracket + 1).address());
    return switch (flag.group(1)) {
      case "==" -> new Attempt(target, original, Result.of(Outcome.DEFERRED));
      case "**" -> new Attempt(target, original, Replies.failed(Outcome.BOUNCED, detail));
      default ->
          target.startsWith(":blackhole:")
              ? new Attempt(target, original, Result.of(Outcome.REJECTED))
              : delivered(target, original, detail);
    };
  }

  private static Attempt delivered(String target, String original, String detail) {
    int reply = detail.indexOf(" C=\"");
    // Without a peer, the transport was a file or a program, which may hand the message back.
    return reply < 0
        ? new Attempt(
            target,
            original,
            Result.of(Outcome.DELIVERED),
            null,
            detail.contains(" H=") ? Attempt.Sequel.NONE : Attempt.Sequel.PIPED)
        : new Attempt(
            target,
            original,
            Result.of(Outcome.DELIVERED),
            Replies.nextQueueId(detail.substring(reply)),
            Attempt.Sequel.NONE);
  }
}

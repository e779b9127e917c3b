package io.sendwatch.ingest.server;

import io.sendwatch.core.Outcome;
import io.sendwatch.core.Result;
import io.sendwatch.ingest.event.Ruling;
import io.sendwatch.ingest.input.UnreadableLineException;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The lines in which Postfix rejects, discards or holds mail that it is receiving. */
final class PostfixRulings {
  private static final Pattern START =
      Pattern.compile(
          "(?:milter-|proxy-)?(reject|discard|hold): (\\S+?):? (?:from [^\\s\\[]*\\[([^\\]]*)](?::\\d+)?: )?(\\d)?");
  private static final Pattern TAIL =
      Pattern.compile(
          "(?:,? proto=\\w+)?(?:,? helo=<[^>]*>)?(?:,? sasl_method=[\\w-]+)?"
              + "(?:,? sasl_username=([^\\s,]++))?([:, ](?!.*(?:proto=|; from=<)).*)?");
  private static final String ENVELOPE = "; from=";

  /** A real line has one envelope, and a hostile one a few that imitate it. */
  private static final int MAX_ENVELOPES = 20;

  private PostfixRulings() {}

  /** Null unless the text is a ruling. */
  static @Nullable Ruling read(String text) {
    Matcher start = START.matcher(text);
    int at = start.lookingAt() ? text.indexOf(ENVELOPE) : -1;
    // The reason quotes what the client sent, so the envelope is the one that ends the line.
    for (int tries = 0;
        at >= 0 && tries < MAX_ENVELOPES;
        tries++, at = text.indexOf(ENVELOPE, at + 1)) {
      Ruling ruling = withEnvelopeAt(at, text, start);
      if (ruling != null) {
        return ruling;
      }
    }
    return null;
  }

  private static @Nullable Ruling withEnvelopeAt(int at, String text, Matcher start) {
    Fields fields = new Fields(text, at + ENVELOPE.length());
    try {
      String sender = fields.address();
      String recipient = fields.skip(" to=") || fields.skip(", to=") ? fields.address() : "";
      Matcher tail = TAIL.matcher(fields.rest());
      if (!tail.matches()) {
        return null;
      }
      Ruling.Scope scope = scope(start.group(1), start.group(2));
      // A ruling on a header or a body line quotes it first, and gives its own words last.
      boolean quotes = Character.isLowerCase(start.group(2).charAt(0));
      String reason =
          quotes
              ? Objects.requireNonNullElse(tail.group(2), "")
              : text.substring(Math.min(start.end(2), at), at);
      Result result = "4".equals(start.group(4)) ? null : result(scope, reason);
      return new Ruling(
          Fields.client(tail.group(1), start.group(3)), sender, recipient, result, scope);
    } catch (UnreadableLineException notTheEnvelope) {
      return null;
    }
  }

  private static Ruling.Scope scope(String action, String stage) {
    if (action.equals("hold")) {
      return Ruling.Scope.HOLD;
    }
    return switch (stage) {
      case "RCPT" -> Ruling.Scope.RECIPIENT;
      case "END-OF-MESSAGE", "header", "body" -> Ruling.Scope.CONTENT;
      default -> Ruling.Scope.ENVELOPE;
    };
  }

  private static Result result(Ruling.Scope scope, String reason) {
    return switch (scope) {
      case HOLD -> Result.of(Outcome.DEFERRED);
      case CONTENT -> Replies.refusedContent(reason);
      case RECIPIENT, ENVELOPE -> Replies.failed(Outcome.REJECTED, reason);
    };
  }
}

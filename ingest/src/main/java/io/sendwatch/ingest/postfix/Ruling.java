package io.sendwatch.ingest.postfix;

import io.sendwatch.core.Delivery;
import io.sendwatch.core.Origin;
import io.sendwatch.core.Outcome;
import io.sendwatch.core.Verdict;
import io.sendwatch.ingest.input.IpAddresses;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What an access rule, a milter or a proxy filter decided about mail that was being received.
 *
 * @param delivery the one recipient that the line names
 * @param wholeMessage whether it ends the message, and not just that recipient
 */
record Ruling(
    Origin.Client client, String sender, @Nullable Delivery delivery, boolean wholeMessage) {

  private static final Pattern START =
      Pattern.compile(
          "(?:milter-|proxy-)?(reject|discard|hold): (\\S+?):? "
              + "(?:from [^\\s\\[]*\\[([^\\]]*)](?::\\d+)?: )?(\\d)?");
  private static final Pattern TAIL =
      Pattern.compile(
          "(?:,? proto=\\w+)?(?:,? helo=<[^>]*>)?(?:,? sasl_method=[\\w-]+)?"
              + "(?:,? sasl_username=([^\\s,]+))?(?:[:, ](?!.*(?:proto=|; from=<)).*)?");
  private static final Pattern SAYS_SPAM = Pattern.compile("(?i)spam|gtube|\\bUBE\\b");
  private static final Set<String> AFTER_DATA = Set.of("END-OF-MESSAGE", "header", "body");
  private static final String ENVELOPE = "; from=";

  boolean refusedRecipient() {
    return delivery != null && delivery.refusedBeforeData();
  }

  /** Null unless the text is a ruling. */
  static @Nullable Ruling read(String text) {
    Matcher start = START.matcher(text);
    if (!start.lookingAt()) {
      return null;
    }
    // The reason quotes what the client sent, so the envelope is the one that ends the line.
    for (int at = text.indexOf(ENVELOPE); at >= 0; at = text.indexOf(ENVELOPE, at + 1)) {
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
      String ip = start.group(3) == null ? null : IpAddresses.canonical(start.group(3));
      String reason = text.substring(Math.min(start.end(), at), at);
      boolean ends = !start.group(1).equals("hold") && !start.group(2).equals("RCPT");
      // After a 4xx the client tries again, and that try is the delivery.
      boolean counts = !recipient.isEmpty() && !"4".equals(start.group(4));
      Delivery delivery =
          counts ? delivery(recipient, start.group(1), start.group(2), reason) : null;
      return new Ruling(new Origin.Client(tail.group(1), ip), sender, delivery, ends);
    } catch (UnreadableLineException notTheEnvelope) {
      return null;
    }
  }

  private static Delivery delivery(String recipient, String action, String stage, String reason) {
    if (action.equals("hold")) {
      return new Delivery(recipient, Outcome.DEFERRED, Verdict.NONE);
    }
    if (!AFTER_DATA.contains(stage)) {
      return Delivery.refused(recipient);
    }
    // Only a filter's own words count: those about a header quote it, and others quote an address.
    boolean spam =
        stage.equals("END-OF-MESSAGE") && !reason.contains("<") && SAYS_SPAM.matcher(reason).find();
    return new Delivery(recipient, Outcome.REJECTED, spam ? Verdict.SPAM : Verdict.NONE);
  }
}

package io.sendwatch.ingest.server;

import io.sendwatch.core.Address;
import io.sendwatch.core.Failure;
import io.sendwatch.core.Outcome;
import io.sendwatch.core.Result;
import io.sendwatch.core.Verdict;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a server's reply says: why mail failed, or where it went. */
final class Replies {
  private static final int LONGEST = 2000;

  /** Addresses and host names, in which any word can turn up. */
  private static final Pattern NAMES =
      Pattern.compile("<[^<>]*>|[^\\s@]{1,300}+@\\S+|\\b[\\w-]{1,63}+(?:\\.[A-Za-z][\\w-]*+){1,9}");

  private static final Pattern UNKNOWN_RECIPIENT =
      Pattern.compile(
          "(?i)\\b5\\.1\\.(?:1|6|10)\\b|(?:user|recipient|mailbox|address) (?:unknown|not found)|(?:unknown|invalid|no such) (?:local |mail )?(?:user|recipient|mailbox|address)"
              + "|unrouteable address|does ?n.t (?:exist|have an? .{0,30}account)|does not exist|no mailbox|RecipNotFound"
              + "|mailbox unavailable|5\\.4\\.1 +Recipient address rejected: Access denied");
  private static final Pattern SPAM =
      Pattern.compile("(?i)spam|gtube|\\bU[BC]E\\b|unsolicited|junk|phish");
  private static final Pattern BLOCKED =
      Pattern.compile(
          "(?i)bl[ao]ck ?list|blocked|\\b(?:DNS|R|URI|SUR)BL|reputation|virus|\\b5\\.7\\.\\d+ .*(?:policy|content)");
  private static final Pattern NEXT_QUEUE_ID =
      Pattern.compile("(?:queued as |forwarded as |250 OK id=)([0-9A-Za-z-]{5,})");

  private Replies() {}

  /** The queue id in a reply that accepts a message; null if it has none. */
  static @Nullable String nextQueueId(String reply) {
    Matcher next = NEXT_QUEUE_ID.matcher(reply);
    return next.find() ? next.group(1) : null;
  }

  /** The result of a permanent failure with this reply. */
  static Result failed(Outcome outcome, String reply) {
    String words = words(reply);
    boolean aboutSender = words.contains("Sender address") || words.contains("Sender verify");
    if (!aboutSender && UNKNOWN_RECIPIENT.matcher(words).find()) {
      return Result.of(outcome, Failure.UNKNOWN_RECIPIENT);
    }
    return Result.of(
        outcome,
        SPAM.matcher(words).find() || BLOCKED.matcher(words).find()
            ? Failure.BLOCKED
            : Failure.OTHER);
  }

  /** The result of our own filter's refusing content. If it says spam, that is its verdict. */
  static Result refusedContent(String reply) {
    return failed(Outcome.REJECTED, reply).with(saysSpam(reply) ? Verdict.SPAM : Verdict.NONE);
  }

  static boolean saysSpam(String reply) {
    return SPAM.matcher(words(reply)).find();
  }

  /** A Message-ID without its angle brackets. */
  static String bare(String messageId) {
    int end = messageId.indexOf('>');
    String id = messageId.startsWith("<") && end > 0 ? messageId.substring(1, end) : messageId;
    return id.substring(0, Math.min(id.length(), Address.MAX_WRITTEN_LENGTH));
  }

  private static String words(String reply) {
    return NAMES.matcher(reply.substring(0, Math.min(reply.length(), LONGEST))).replaceAll("");
  }
}

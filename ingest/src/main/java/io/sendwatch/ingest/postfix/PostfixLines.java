package io.sendwatch.ingest.postfix;

import io.sendwatch.core.Origin;
import io.sendwatch.ingest.input.IpAddresses;
import io.sendwatch.ingest.log.LogLine;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the lines of Postfix's daemons into the queue. */
final class PostfixLines {
  static final String NO_QUEUE = "NOQUEUE";

  private static final Set<String> DAEMONS =
      Set.of(
          "smtpd",
          "qmqpd",
          "postscreen",
          "pickup",
          "cleanup",
          "qmgr",
          "oqmgr",
          "smtp",
          "lmtp",
          "local",
          "virtual",
          "pipe",
          "error",
          "retry",
          "discard",
          "bounce",
          "postsuper");

  /** Short ids are hexadecimal, long ones letters and digits. Neither is a lower-case word. */
  private static final Pattern QUEUE_ID = Pattern.compile("(?![a-z]+:)([0-9A-Za-z]{5,32}): ");

  /** The client chooses sasl_sender, which comes later, so the login is read by its place. */
  private static final Pattern CLIENT =
      Pattern.compile(
          "[^\\s\\[]*\\[([^\\]]*)](?::\\d+)?(?:, (?!sasl_username|sasl_sender)\\w+=[^\\s,]*){0,9}"
              + "(?:, sasl_username=([^,\\s][^,]{0,399}))?");

  private static final Pattern PROXY_ACCEPT =
      Pattern.compile("proxy-accept: END-OF-MESSAGE: [^;]*queued as ([0-9A-Za-z]+)");
  private static final Pattern NOTICE =
      Pattern.compile("(?:sender|postmaster) [\\w -]+ notification: ([0-9A-Za-z]+)");

  private final MailQueue queue;
  private final SmtpSessions sessions;
  private final RspamdScans rspamd;

  PostfixLines(MailQueue queue, SmtpSessions sessions, RspamdScans rspamd) {
    this.queue = queue;
    this.sessions = sessions;
    this.rspamd = rspamd;
  }

  /** Sites name instances and services freely, as in {@code postfix-out/relay/smtp}. */
  static boolean writtenBy(String program) {
    return program.indexOf('/') > 0 && DAEMONS.contains(daemon(program));
  }

  /**
   * Reads one line.
   *
   * @param mayBeCut whether the line may be missing its end
   * @return whether the line said anything about a message
   */
  boolean read(LogLine line, boolean mayBeCut) throws UnreadableLineException {
    String text = line.text();
    Matcher id = QUEUE_ID.matcher(text);
    if (!id.lookingAt()) {
      return readSessionLine(line);
    }
    String queueId = id.group(1);
    Fields fields = new Fields(text, id.end());
    if (fields.skip("to=")) {
      if (mayBeCut && !text.endsWith(")")) {
        throw new UnreadableLineException("it is cut short");
      }
      return attempted(line, queueId, Attempt.read(fields, daemon(line.program())));
    } else if (fields.skip("from=")) {
      activated(line, queueId, fields);
    } else if (fields.skip("client=")) {
      received(line, queueId, fields);
    } else if (fields.skip("message-id=")) {
      identified(line, queueId, fields.rest());
    } else if (fields.skip("removed")) {
      queue.close(queue.entry(line, queueId, entry -> false));
    } else if (fields.skip("uid=")) {
      pickedUp(line, queueId, fields);
    } else {
      return noticed(line, fields.rest()) || ruled(line, queueId, fields.rest());
    }
    return true;
  }

  private boolean readSessionLine(LogLine line) {
    String text = line.text();
    if (text.startsWith("connect from ") || text.startsWith("disconnect from ")) {
      sessions.disconnected(line);
      return true;
    }
    QueueEntry proxied = text.startsWith("proxy-") ? sessions.proxied(line) : null;
    if (proxied == null) {
      return false;
    }
    Matcher accepted = PROXY_ACCEPT.matcher(text);
    Ruling ruling = Ruling.read(text);
    if (accepted.lookingAt()) {
      queue.handOver(proxied, accepted.group(1), line.time());
    } else if (ruling != null) {
      proxied.rulings.add(ruling);
    }
    queue.close(proxied);
    return true;
  }

  private void received(LogLine line, String queueId, Fields fields)
      throws UnreadableLineException {
    Matcher client = CLIENT.matcher(fields.rest());
    if (!client.lookingAt()) {
      throw new UnreadableLineException("the client is cut short");
    }
    Origin.Client origin =
        new Origin.Client(client.group(2), IpAddresses.canonical(client.group(1)));
    sessions.accepted(line, queueId.equals(NO_QUEUE) ? NO_QUEUE + line.pid() : queueId, origin);
  }

  private void pickedUp(LogLine line, String queueId, Fields fields)
      throws UnreadableLineException {
    String uid = fields.until(" from=");
    String sender = fields.address();
    QueueEntry requeued = fields.skip(" orig_id=") ? queue.find(line.host(), fields.rest()) : null;
    String host = line.host().isEmpty() ? "localhost" : line.host();
    boolean ownName = !sender.isEmpty() && sender.indexOf('@') < 0;
    QueueEntry entry =
        queue.begin(line, queueId, new Origin.Local("uid-" + uid + "@" + host, ownName));
    if (requeued != null) {
      requeued.adopt(entry);
      queue.close(requeued);
    }
  }

  private void identified(LogLine line, String queueId, String messageId) {
    QueueEntry entry = queue.entry(line, queueId, old -> old.closed || old.active);
    if (entry.messageId == null) {
      entry.messageId = RspamdScans.bare(messageId);
      queue.joinPreviousHop(entry);
    }
  }

  private void activated(LogLine line, String queueId, Fields fields)
      throws UnreadableLineException {
    String sender = fields.address();
    boolean expired = fields.skip(", status=expired") || fields.skip(", status=force-expired");
    QueueEntry entry = queue.entry(line, queueId, old -> old.closed && old.active && !expired);
    entry.sender = sender;
    entry.active = true;
    if (expired) {
      entry.attempts.replaceAll((addresses, attempt) -> attempt.expired());
    }
    queue.joinPreviousHop(entry);
    rspamd.joinTo(entry);
  }

  private boolean attempted(LogLine line, String queueId, @Nullable Attempt attempt) {
    if (attempt == null) {
      return false;
    }
    QueueEntry entry = queue.entry(line, queueId, old -> false);
    entry.record(attempt);
    if (attempt.nextQueueId() != null) {
      queue.handOver(entry, attempt.nextQueueId(), line.time());
    }
    return true;
  }

  private boolean noticed(LogLine line, String text) {
    Matcher notice = NOTICE.matcher(text);
    if (!notice.matches()) {
      return false;
    }
    queue.entry(line, notice.group(1), old -> old.origin != null).notice = true;
    return true;
  }

  private boolean ruled(LogLine line, String queueId, String text) {
    Ruling ruling = Ruling.read(text);
    if (ruling == null) {
      return false;
    }
    QueueEntry entry =
        queueId.equals(NO_QUEUE)
            ? sessions.proxied(line)
            : queue.entry(line, queueId, old -> old.closed);
    if (entry == null) {
      sessions.ruled(line, ruling);
      return true;
    }
    entry.rulings.add(ruling);
    if (ruling.wholeMessage()) {
      queue.close(entry);
    }
    return true;
  }

  private static String daemon(String program) {
    return program.substring(program.lastIndexOf('/') + 1);
  }
}

package io.sendwatch.ingest.server;

import io.sendwatch.core.Origin;
import io.sendwatch.ingest.event.Attempt;
import io.sendwatch.ingest.event.Event;
import io.sendwatch.ingest.event.Ruling;
import io.sendwatch.ingest.input.UnreadableLineException;
import io.sendwatch.ingest.syslog.LineParser;
import io.sendwatch.ingest.syslog.LogLine;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The lines of Postfix's daemons. */
final class PostfixLines implements LineParser {
  private static final String NO_QUEUE = "NOQUEUE";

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
          "[^\\s\\[]*\\[([^\\]]*)](?::\\d+)?(?:, (?!sasl_username|sasl_sender)\\w+=[^\\s,]*){0,9}(?:, sasl_username=([^,]*))?");

  private static final Pattern MAIL_COMMANDS = Pattern.compile(" mail=(\\d{1,9})");
  private static final Pattern PROXY_ACCEPT =
      Pattern.compile("proxy-accept: END-OF-MESSAGE: [^;]*queued as ([0-9A-Za-z]+)");
  private static final Pattern NOTICE =
      Pattern.compile("(?:sender|postmaster) [\\w -]+ notification: ([0-9A-Za-z]+)");

  /** Sites name instances and services freely, as in {@code postfix-out/relay/smtp}. */
  @Override
  public boolean reads(String program) {
    return program.equals("postfix")
        || (program.indexOf('/') > 0 && DAEMONS.contains(daemon(program)));
  }

  @Override
  public List<Event> read(LogLine line) throws UnreadableLineException {
    Matcher id = QUEUE_ID.matcher(line.text());
    Event event =
        id.lookingAt()
            ? ofEntry(line, id.group(1), new Fields(line.text(), id.end()))
            : ofSession(line);
    return event == null ? List.of() : List.of(event);
  }

  private static @Nullable Event ofEntry(LogLine line, String id, Fields fields)
      throws UnreadableLineException {
    if (fields.skip("to=")) {
      if (line.mayBeCut() && !line.text().endsWith(")")) {
        throw new UnreadableLineException("it is cut short");
      }
      Attempt attempt = PostfixAttempts.read(fields, daemon(line.program()));
      return attempt == null ? null : new Event.Attempted(id, attempt);
    } else if (fields.skip("from=")) {
      String sender = fields.address();
      boolean expired = fields.skip(", status=expired") || fields.skip(", status=force-expired");
      return expired ? new Event.Expired(id) : new Event.Queued(id, sender, 0);
    } else if (fields.skip("client=")) {
      return accepted(line, id, fields.rest());
    } else if (fields.skip("message-id=")) {
      return new Event.Identified(id, Replies.bare(fields.rest()));
    } else if (fields.skip("removed")) {
      return new Event.Removed(id);
    } else if (fields.skip("uid=")) {
      return pickedUp(line, id, fields);
    }
    Matcher notice = NOTICE.matcher(fields.rest());
    if (notice.matches()) {
      return new Event.Notice(notice.group(1));
    }
    Ruling ruling = PostfixRulings.read(fields.rest());
    if (ruling == null) {
      return null;
    }
    return id.equals(NO_QUEUE)
        ? new Event.Refused(line.process(), ruling)
        : new Event.Ruled(id, ruling);
  }

  private static @Nullable Event ofSession(LogLine line) {
    String text = line.text();
    if (text.startsWith("connect from ")) {
      return new Event.Connected(line.process(), null);
    } else if (text.startsWith("disconnect from ")) {
      Matcher mail = MAIL_COMMANDS.matcher(text);
      return new Event.Disconnected(
          line.process(), mail.find() ? Integer.parseInt(mail.group(1)) : 0);
    }
    Matcher accepted = PROXY_ACCEPT.matcher(text);
    if (accepted.lookingAt()) {
      return new Event.Proxied(line.process(), accepted.group(1));
    }
    Ruling ruling = text.startsWith("proxy-") ? PostfixRulings.read(text) : null;
    return ruling == null ? null : new Event.Refused(line.process(), ruling);
  }

  private static Event accepted(LogLine line, String id, String rest)
      throws UnreadableLineException {
    Matcher client = CLIENT.matcher(rest);
    if (!client.lookingAt()) {
      throw new UnreadableLineException("it is cut short");
    }
    String queueId = id.equals(NO_QUEUE) ? Event.Accepted.UNQUEUED + line.pid() : id;
    return new Event.Accepted(
        line.process(), queueId, Fields.client(client.group(2), client.group(1)), false);
  }

  private static Event pickedUp(LogLine line, String id, Fields fields)
      throws UnreadableLineException {
    String uid = fields.until(" from=");
    String sender = fields.address();
    Origin.Local origin =
        Fields.local("uid-" + uid, line.host(), !sender.isEmpty() && sender.indexOf('@') < 0);
    return new Event.Submitted(id, origin, fields.skip(" orig_id=") ? fields.rest() : null);
  }

  private static String daemon(String program) {
    return program.substring(program.lastIndexOf('/') + 1);
  }
}

package io.sendwatch.ingest.server;

import io.sendwatch.core.Origin;
import io.sendwatch.ingest.event.Attempt;
import io.sendwatch.ingest.event.Event;
import io.sendwatch.ingest.event.Ruling;
import io.sendwatch.ingest.input.Chars;
import io.sendwatch.ingest.input.Cursor;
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

  private static final Chars QUEUE_ID = Chars.of("[0-9A-Za-z]");
  private static final Chars LOWER_CASE = Chars.of("[a-z]");
  private static final int SHORTEST_ID = 5;
  private static final int LONGEST_ID = 32;

  private static final Chars HOST_NAME = Chars.of("[^\\s\\[]");
  private static final Chars IN_BRACKETS = Chars.of("[^\\]]");
  private static final Chars VALUE = Chars.of("[^\\s,]");
  private static final Chars LOGIN = Chars.of("[^,]");
  private static final int MAX_FIELDS_BEFORE_LOGIN = 9;

  private static final Pattern PROXY_ACCEPT =
      Pattern.compile("proxy-accept: END-OF-MESSAGE: [^;]*queued as ([0-9A-Za-z]+)");
  private static final Pattern NOTICE =
      Pattern.compile("(?:sender|postmaster) [\\w -]+ notification: ([0-9A-Za-z]+)");

  /** Lines about one message often follow each other, and then share the one string. */
  private String latestId = "";

  /** Sites name instances and services freely, as in {@code postfix-out/relay/smtp}. */
  @Override
  public boolean reads(String program) {
    return program.equals("postfix")
        || (program.indexOf('/') > 0 && DAEMONS.contains(daemon(program)));
  }

  @Override
  public List<Event> read(LogLine line) throws UnreadableLineException {
    Fields fields = new Fields(line.text(), 0);
    String id = queueId(line.text(), fields);
    Event event = id != null ? ofEntry(line, id, fields) : ofSession(line);
    return event == null ? List.of() : List.of(event);
  }

  /** Short ids are hexadecimal, long ones letters and digits. Neither is a lower-case word. */
  private @Nullable String queueId(String text, Fields fields) {
    int length = fields.skipAll(QUEUE_ID);
    if (length < SHORTEST_ID
        || length > LONGEST_ID
        || !fields.skip(": ")
        || LOWER_CASE.endOfRun(text, 0) == length) {
      return null;
    }
    String id = text.substring(0, length);
    if (!id.equals(latestId)) {
      latestId = id;
    }
    return latestId;
  }

  private static @Nullable Event ofEntry(LogLine line, String id, Fields fields)
      throws UnreadableLineException {
    if (fields.skip("to=")) {
      if (line.mayBeCut() && !line.text().endsWith(")")) {
        throw new UnreadableLineException("it is cut short");
      }
      Attempt attempt = PostfixAttempts.read(fields, line.program());
      return attempt == null ? null : new Event.Attempted(id, attempt);
    } else if (fields.skip("from=")) {
      String sender = fields.address();
      boolean expired = fields.skip(", status=expired") || fields.skip(", status=force-expired");
      return expired ? new Event.Expired(id) : new Event.Queued(id, sender, 0);
    } else if (fields.skip("client=")) {
      return accepted(line, id, fields);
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
    Cursor at = new Cursor(text, 0);
    if (at.comes("connect from ")) {
      return new Event.Connected(line.process(), null);
    } else if (at.comes("disconnect from ")) {
      return new Event.Disconnected(line.process(), mailCommands(at));
    } else if (!at.comes("proxy-")) {
      return null;
    }
    Matcher accepted = PROXY_ACCEPT.matcher(text);
    if (accepted.lookingAt()) {
      return new Event.Proxied(line.process(), accepted.group(1));
    }
    Ruling ruling = PostfixRulings.read(text);
    return ruling == null ? null : new Event.Refused(line.process(), ruling);
  }

  private static int mailCommands(Cursor summary) {
    int count = Cursor.NO_NUMBER;
    while (count == Cursor.NO_NUMBER && summary.skipPast(" mail=")) {
      count = summary.number(1, 9);
    }
    return Math.max(count, 0);
  }

  /** Reads {@code host[ip]:port, name=value, ...}. */
  private static Event accepted(LogLine line, String id, Fields fields)
      throws UnreadableLineException {
    fields.skipAll(HOST_NAME);
    String ip = fields.skip('[') ? fields.take(IN_BRACKETS) : null;
    if (ip == null || !fields.skip(']')) {
      throw new UnreadableLineException("it is cut short");
    }
    if (Chars.DIGITS.has(fields.peek(1)) && fields.skip(':')) {
      fields.skipAll(Chars.DIGITS);
    }
    String queueId = id.equals(NO_QUEUE) ? Event.Accepted.UNQUEUED + line.pid() : id;
    return new Event.Accepted(line.process(), queueId, Fields.client(login(fields), ip), false);
  }

  /** The client chooses sasl_sender, which comes later, so the login is read by its place. */
  private static @Nullable String login(Fields fields) {
    for (int before = 0; before <= MAX_FIELDS_BEFORE_LOGIN && fields.skip(", "); before++) {
      if (fields.skip("sasl_username=")) {
        return fields.take(LOGIN);
      }
      if (fields.comes("sasl_sender") || fields.skipAll(Chars.WORD) == 0 || !fields.skip('=')) {
        return null;
      }
      fields.skipAll(VALUE);
    }
    return null;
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

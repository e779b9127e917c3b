package io.sendwatch.ingest.server;

import io.sendwatch.core.Origin;
import io.sendwatch.core.Outcome;
import io.sendwatch.core.Result;
import io.sendwatch.core.Verdict;
import io.sendwatch.ingest.event.Attempt;
import io.sendwatch.ingest.event.Event;
import io.sendwatch.ingest.event.Ruling;
import io.sendwatch.ingest.event.Scan;
import io.sendwatch.ingest.input.UnreadableLineException;
import io.sendwatch.ingest.syslog.LineParser;
import io.sendwatch.ingest.syslog.LogLine;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The lines of Sendmail's daemon and of its submission program. */
final class SendmailLines implements LineParser {
  private static final Pattern QUEUE_ID = Pattern.compile("((?=\\w*\\d)[0-9A-Za-z]{8,20}): ");
  private static final Pattern RELAY_IP =
      Pattern.compile("\\[([^\\[\\]]+)](?: \\(may be forged\\))?$");
  private static final Pattern LOGIN =
      Pattern.compile("AUTH=server, relay=([^,]*), authid=(.*), mech=");
  private static final Pattern ARRIVAL =
      Pattern.compile(
          "size=(\\d+), (?:class=-?\\d+, )?(?:pri=\\d+, )?nrcpts=(\\d{1,9})(?:, msgid=(<[^>]*>|[^,]*))?");
  private static final Pattern NOTICE =
      Pattern.compile(
          "(?:DSN|sender notify|return to sender|postmaster notify): (Cannot send message for)?");
  private static final Pattern CLONE = Pattern.compile("clone:? ([0-9A-Za-z]{8,20})");
  private static final Pattern MILTER_REFUSAL =
      Pattern.compile("Milter: (\\w+)(?:=.*)?, (?:reject=(\\d)(.*)|discard)");
  private static final Pattern MILTER_HEADER =
      Pattern.compile(
          "(?i)Milter (?:add|insert \\(\\d+\\)): header: X-Spam(?:-Status|-Flag)?: (yes|no)");
  private static final Pattern ACCEPTED_AS =
      Pattern.compile("Sent \\(([0-9A-Za-z]{8,20}) Message accepted");
  private static final Pattern PROGRAM_OR_FILE = Pattern.compile("\"?[|/]");

  @Override
  public boolean reads(String program) {
    return program.startsWith("sendmail") || program.startsWith("sm-");
  }

  @Override
  public List<Event> read(LogLine line) throws UnreadableLineException {
    String text = EscapedBytes.OCTAL.decode(line.text());
    Matcher m = LOGIN.matcher(text);
    if (m.lookingAt()) {
      return List.of(new Event.LoggedIn(line.process(), Fields.client(m.group(2), ip(m.group(1)))));
    }
    if (!m.usePattern(QUEUE_ID).lookingAt()) {
      return List.of();
    }
    String id = m.group(1);
    Fields fields = new Fields(text, m.end());
    if (fields.skip("from=")) {
      return arrival(line, id, fields);
    } else if (fields.skip("to=")) {
      return attempts(id, fields, line.mayBeCut());
    } else if (fields.skip("ruleset=check_rcpt, arg1=")) {
      return refusedRecipient(id, fields);
    } else if (fields.skip("Milter: to=")) {
      return refusedRecipient(id, fields);
    }
    return remark(id, fields.rest());
  }

  private static List<Event> arrival(LogLine line, String id, Fields fields)
      throws UnreadableLineException {
    String sender = address(fields);
    fields.skip(" ");
    String rest = fields.rest();
    Matcher arrival = ARRIVAL.matcher(rest);
    // The Message-ID is the client's to choose, so the relay is the one that ends the line.
    int relayAt = rest.lastIndexOf(", relay=");
    String relay = relayAt < 0 ? "" : rest.substring(relayAt + ", relay=".length());
    String ip = ip(relay);
    if (!arrival.lookingAt()) {
      throw new UnreadableLineException("it is cut short");
    }
    String user = relay.contains("@") ? relay.substring(0, relay.indexOf('@')) : "local";
    Event origin =
        ip != null
            ? new Event.Accepted(line.process(), id, Fields.client(null, ip), true)
            : new Event.Submitted(
                id,
                Fields.local(user, line.host(), !sender.isEmpty() && !sender.contains("@")),
                null);
    Event queued = new Event.Queued(id, sender, Integer.parseInt(arrival.group(2)));
    // A transaction that ends before DATA is logged too, with no size.
    return arrival.group(1).equals("0") || arrival.group(2).equals("0")
        ? List.of(origin, queued, new Event.Removed(id))
        : List.of(
            origin,
            new Event.Identified(
                id, Replies.bare(Objects.requireNonNullElse(arrival.group(3), ""))),
            queued);
  }

  private static List<Event> attempts(String id, Fields fields, boolean mayBeCut)
      throws UnreadableLineException {
    List<String> recipients = new ArrayList<>();
    do {
      recipients.add(Fields.recipient(address(fields)));
    } while (!fields.atEnd() && !fields.comes(" "));
    String dsn = "";
    String owner = "";
    while (!fields.comes(" reply=") && !fields.comes(" stat=")) {
      if (fields.atEnd()) {
        throw new UnreadableLineException("the delivery has no status");
      }
      if (fields.skip(" ctladdr=")) {
        owner = Fields.checked(fields.comes("<") ? fields.address() : fields.word(' '));
      }
      String field = fields.word(',');
      dsn = field.startsWith(" dsn=") ? field.substring(" dsn=".length()) : dsn;
    }
    if (mayBeCut && dsn.isEmpty()) {
      throw new UnreadableLineException("it is cut short");
    }
    // A program or a file gets mail on behalf of the user whose alias or .forward names it.
    String onBehalfOf = owner;
    recipients.replaceAll(
        to -> PROGRAM_OR_FILE.matcher(to).lookingAt() && !onBehalfOf.isEmpty() ? onBehalfOf : to);
    String said = fields.rest().replaceFirst(" \\w+=", "");
    Result result = result(dsn, said);
    Matcher next = ACCEPTED_AS.matcher(said);
    String nextId =
        result.outcome() != Outcome.DELIVERED
            ? null
            : next.lookingAt() ? next.group(1) : Replies.nextQueueId(said);
    return recipients.stream()
        .<Event>map(
            to -> new Event.Attempted(id, new Attempt(to, to, result, nextId, Attempt.Sequel.NONE)))
        .toList();
  }

  /** Without a DSN, it is the queue or a milter that speaks. */
  private static Result result(String dsn, String said) {
    if (dsn.startsWith("2") || (dsn.isEmpty() && said.startsWith("Sent"))) {
      return Result.of(Outcome.DELIVERED);
    } else if (dsn.startsWith("5")) {
      return Replies.failed(Outcome.BOUNCED, dsn + " " + said);
    }
    boolean waits = dsn.startsWith("4") || said.matches("(?i)(?:queued|deferred|quarantine).*");
    return waits ? Result.of(Outcome.DEFERRED) : Replies.refusedContent(said);
  }

  private static List<Event> refusedRecipient(String id, Fields fields)
      throws UnreadableLineException {
    String recipient = Fields.recipient(address(fields));
    fields.until(" reject=");
    Result result = fields.comes("5") ? Replies.failed(Outcome.REJECTED, fields.rest()) : null;
    return List.of(
        new Event.Ruled(
            id,
            new Ruling(
                new Origin.Client(null, null), null, recipient, result, Ruling.Scope.RECIPIENT)));
  }

  private static List<Event> remark(String id, String text) {
    Matcher m = QUEUE_ID.matcher(text);
    if (m.lookingAt()) {
      Matcher notice = NOTICE.matcher(text.substring(m.end()));
      if (!notice.lookingAt()) {
        return List.of();
      }
      Event written = new Event.Notice(m.group(1));
      return notice.group(1) == null ? List.of(written) : List.of(new Event.Expired(id), written);
    } else if (m.usePattern(CLONE).lookingAt()) {
      return List.of(new Event.Notice(id), new Event.Split(m.group(1), id));
    } else if (m.usePattern(MILTER_HEADER).lookingAt()) {
      return List.of(
          new Event.Scanned(
              id, null, Scan.of(m.group(1).equalsIgnoreCase("yes") ? Verdict.SPAM : Verdict.HAM)));
    } else if (m.usePattern(MILTER_REFUSAL).lookingAt() && m.group(1).equals("data")) {
      Result result =
          "4".equals(m.group(2))
              ? null
              : Replies.refusedContent(Objects.requireNonNullElse(m.group(3), ""));
      return List.of(
          new Event.Ruled(
              id,
              new Ruling(new Origin.Client(null, null), null, "", result, Ruling.Scope.CONTENT)));
    }
    return List.of();
  }

  /** An address with or without brackets, and the comma after it. */
  private static String address(Fields fields) throws UnreadableLineException {
    if (!fields.comes("<")) {
      String written = fields.word(',');
      int bracket = written.endsWith(">") ? written.lastIndexOf('<') : -1;
      return Fields.checked(
          bracket < 0 ? written : written.substring(bracket + 1, written.length() - 1));
    }
    String address = fields.address();
    fields.skip(",");
    return address;
  }

  private static @Nullable String ip(String relay) {
    Matcher ip = RELAY_IP.matcher(relay);
    return ip.find() ? ip.group(1) : null;
  }
}

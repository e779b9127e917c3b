package io.sendwatch.ingest.server;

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
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Exim's mainlog and rejectlog, with any log selectors. */
final class EximLines implements LineParser {
  private static final Pattern START =
      Pattern.compile("(?:\\[(\\d+)] )?(?:(\\w{6}-\\w{6,11}-\\w{2,4}) )?");
  private static final Pattern REFUSAL =
      Pattern.compile("(temporarily )?rejected (RCPT |after DATA|by non-SMTP ACL|by local_scan)");
  private static final Pattern NOT_SPAM =
      Pattern.compile("(?i)\\b(?:not|no|non)\\b|scanner|spamd|unable|fail|error");

  /** The message whose envelope and headers the reject log is listing; null between such lists. */
  private @Nullable String rejected;

  private final EximParts parts = new EximParts();
  private boolean listingRecipients;
  private boolean mayGoOn;

  @Override
  public boolean reads(String program) {
    return program.startsWith("exim");
  }

  @Override
  public List<Event> read(LogLine line) throws UnreadableLineException {
    List<Event> events = new ArrayList<>();
    Iterator<String> entry = parts.complete(line).iterator();
    if (entry.hasNext()) {
      events.addAll(readEntry(new LogLine(line.tag(), entry.next(), line.mayBeCut())));
    }
    while (entry.hasNext()) {
      events.addAll(Objects.requireNonNullElse(readContinuation(entry.next()), List.of()));
    }
    return events;
  }

  private List<Event> readEntry(LogLine line) throws UnreadableLineException {
    rejected = null;
    mayGoOn = line.text().contains("rejected");
    Matcher start = START.matcher(line.text());
    start.lookingAt();
    String pid = Objects.requireNonNullElse(start.group(1), line.pid());
    String id = start.group(2);
    Fields fields = new Fields(line.text(), start.end());
    if (fields.comes("H=") || fields.comes("U=") || fields.comes("F=")) {
      return ruling(id, pid, new EximFields(fields, line.host()), fields);
    } else if (id == null) {
      return List.of();
    } else if (fields.skip("<= ")) {
      return arrival(id, pid, fields, line.host());
    } else if (fields.skip("Completed")) {
      return List.of(new Event.Removed(id));
    }
    Attempt attempt = EximAttempts.read(fields.rest(), line.mayBeCut());
    return attempt == null ? List.of() : List.of(new Event.Attempted(id, attempt));
  }

  /**
   * After a message that it rejected, the reject log lists some recipients and then the headers.
   */
  @Override
  public @Nullable List<Event> readContinuation(String text) throws UnreadableLineException {
    String id = rejected;
    if (id == null) {
      return mayGoOn ? List.of() : null;
    }
    Fields fields = new Fields(text, 0);
    listingRecipients = fields.skip("Envelope-to: ") || (listingRecipients && fields.skip("    "));
    if (listingRecipients && fields.comes("<")) {
      return List.of(new Event.Addressed(id, List.of(Fields.recipient(fields.address()))));
    }
    // Exim marks the Message-ID header with an I in the margin.
    return fields.skip("I ")
        ? List.of(
            new Event.Identified(id, Replies.bare(text.substring(text.indexOf(':') + 1).strip())))
        : List.of();
  }

  private static List<Event> arrival(String id, String pid, Fields fields, String host)
      throws UnreadableLineException {
    String written = fields.word(' ');
    String sender = written.equals("<>") ? "" : Fields.checked(written);
    EximFields line = new EximFields(fields, host);
    if (line.has("R") && !line.has("H")) {
      return List.of(new Event.Notice(id), new Event.Queued(id, sender, 0));
    }
    List<Event> events = new ArrayList<>();
    events.add(line.accepted(id, pid, sender));
    events.add(new Event.Identified(id, Replies.bare(line.get("id"))));
    events.add(new Event.Queued(id, sender, 0));
    if (fields.skip("from ")) {
      fields.address();
      fields.skip(" ");
    }
    if (fields.skip("for ")) {
      List<String> recipients = new ArrayList<>();
      while (!fields.atEnd()) {
        recipients.add(Fields.checked(fields.word(' ')));
      }
      // A bare name comes back qualified when it is delivered.
      events.add(
          new Event.Addressed(
              id, recipients.stream().filter(recipient -> recipient.contains("@")).toList()));
    }
    return events;
  }

  private List<Event> ruling(@Nullable String id, String pid, EximFields line, Fields fields)
      throws UnreadableLineException {
    if (id != null && fields.skip("Warning: ")) {
      // The words are the site's own, from its ACL.
      boolean spam =
          Replies.saysSpam(fields.rest())
              && !NOT_SPAM.matcher(fields.rest()).find()
              && !fields.rest().contains("-");
      return spam ? List.of(new Event.Scanned(id, null, Scan.of(Verdict.SPAM))) : List.of();
    }
    Matcher refusal = REFUSAL.matcher(fields.rest());
    if (!refusal.lookingAt() || refusal.group(1) != null) {
      return List.of();
    }
    fields.skip(refusal.group());
    String sender = line.sender();
    if (refusal.group(2).equals("RCPT ")) {
      String recipient = Fields.recipient(fields.comes("<") ? fields.address() : fields.word(':'));
      Result result = Replies.failed(Outcome.REJECTED, fields.rest());
      return List.of(
          new Event.Refused(
              line.session(pid, sender),
              new Ruling(line.client(), sender, recipient, result, Ruling.Scope.RECIPIENT)));
    }
    rejected = id;
    Ruling ruling =
        new Ruling(
            line.client(), sender, "", Replies.refusedContent(fields.rest()), Ruling.Scope.CONTENT);
    return id == null
        ? List.of()
        : List.of(line.accepted(id, pid, sender), new Event.Ruled(id, ruling));
  }
}

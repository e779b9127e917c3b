package io.sendwatch.ingest.postfix;

import io.sendwatch.core.Address;
import io.sendwatch.core.Verdict;
import io.sendwatch.ingest.input.LineReader;
import io.sendwatch.ingest.log.LogLine;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads amavis's one summary of each message, and gives its verdict to the queue entry. */
final class AmavisLines {
  private static final Pattern TASK = Pattern.compile("\\([\\w-]+\\) ");
  private static final Pattern SUMMARY =
      Pattern.compile("(Passed|Blocked)(?: ([A-Z]+(?:-[A-Z]+)?))?[ ,-][^<]*");

  /** It comes before the Message-ID, which the sender chooses. */
  private static final Pattern QUEUE_ID =
      Pattern.compile(",?(?: quarantine: [^,]*,)? Queue-ID: ([0-9A-Za-z]+)");

  /** It comes after the Message-ID, and before a Subject that some templates add. */
  private static final Pattern QUEUED_AS =
      Pattern.compile(", Hits: [^,]*, (?:size: \\d+, )?queued_as: ([0-9A-Za-z/]+)");

  private static final String CUT = "...";

  private final MailQueue queue;

  /** By process: the start of a summary that amavis cut, to go on in its next line. */
  private final Map<String, String> unfinished = new HashMap<>();

  AmavisLines(MailQueue queue) {
    this.queue = queue;
  }

  static boolean writtenBy(String program) {
    return program.startsWith("amavis") || program.contains("/amavis");
  }

  /** The verdict for one of amavis's categories. A virus is abuse just as spam is. */
  static Verdict verdictOf(@Nullable String category) {
    return switch (category == null ? "" : category.toUpperCase(Locale.ROOT)) {
      case "SPAM", "SPAMMY", "UBE", "INFECTED", "VIRUS" -> Verdict.SPAM;
      case "CLEAN", "BAD-HEADER" -> Verdict.HAM;
      default -> Verdict.NONE;
    };
  }

  /** Returns whether the line said anything about a message. */
  boolean read(LogLine line) throws UnreadableLineException {
    Matcher task = TASK.matcher(line.text());
    if (!task.lookingAt()) {
      return false;
    }
    String text = line.text().substring(task.end());
    String start = unfinished.remove(line.process());
    if (start != null && text.startsWith(CUT)) {
      text = start + text.substring(CUT.length());
    }
    Matcher summary = SUMMARY.matcher(text);
    if (!summary.lookingAt()) {
      return false;
    }
    if (text.endsWith(CUT) && text.length() < LineReader.MAX_LENGTH) {
      unfinished.put(line.process(), text.substring(0, text.length() - CUT.length()));
      return true;
    }
    boolean blocked = summary.group(1).equals("Blocked");
    // Old templates name no category for clean mail.
    Verdict verdict =
        summary.group(2) == null && !blocked ? Verdict.HAM : verdictOf(summary.group(2));
    Fields fields = new Fields(text, summary.end());
    Scan scan = new Scan(verdict, recipients(fields), true, blocked);
    return join(line, scan, fields.rest());
  }

  private static Set<Address> recipients(Fields fields) throws UnreadableLineException {
    fields.address();
    fields.until("-> ");
    Set<Address> recipients = new LinkedHashSet<>();
    do {
      String recipient = fields.address();
      if (!recipient.isEmpty()) {
        recipients.add(Address.of(recipient));
      }
    } while (fields.skipBefore(",", "<"));
    return recipients;
  }

  private boolean join(LogLine line, Scan scan, String rest) {
    Matcher queueId = QUEUE_ID.matcher(rest);
    QueueEntry scanned = queueId.lookingAt() ? queue.findNear(line.host(), queueId.group(1)) : null;
    Matcher queuedAs = QUEUED_AS.matcher(rest);
    String[] nextIds =
        !scan.blocked() && queuedAs.find() ? queuedAs.group(1).split("/", -1) : new String[0];
    if (scanned != null) {
      scanned.scans.add(scan);
    }
    QueueEntry first = scanned;
    for (String nextId : nextIds) {
      // A local submission has no Queue-ID here, so its later parts hang below its first.
      if (first != null) {
        queue.handOver(first, nextId, line.time());
      } else if ((first = queue.findNear(line.host(), nextId)) != null) {
        first.scans.add(scan);
      }
    }
    return first != null;
  }
}

package io.sendwatch.ingest.server;

import io.sendwatch.core.Address;
import io.sendwatch.core.Verdict;
import io.sendwatch.ingest.event.Event;
import io.sendwatch.ingest.event.Scan;
import io.sendwatch.ingest.input.LineReader;
import io.sendwatch.ingest.input.UnreadableLineException;
import io.sendwatch.ingest.syslog.LineParser;
import io.sendwatch.ingest.syslog.LogLine;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The one summary that amavis logs of each message. */
final class AmavisLines implements LineParser {
  private static final Pattern TASK = Pattern.compile("\\([\\w-]+\\) ");
  private static final Pattern SUMMARY =
      Pattern.compile("(Passed|Blocked)(?: ([A-Z]+(?:-[A-Z]+)?))?[ ,-][^<]*");

  /** It comes before the Message-ID, which the sender chooses. */
  private static final Pattern QUEUE_ID =
      Pattern.compile(",?(?: quarantine: [^,]*,)? Queue-ID: ([0-9A-Za-z-]+)");

  /** It comes after the Message-ID, and before a Subject that some templates add. */
  private static final Pattern QUEUED_AS =
      Pattern.compile(", Hits: [^,]*, (?:size: \\d+, )?queued_as: ([0-9A-Za-z/-]+)");

  /** Ends a line that amavis found too long, and begins the line that goes on. */
  private static final String CUT = "...";

  /** amavis runs a few dozen processes; more unfinished lines than this will never be finished. */
  private static final int MAX_UNFINISHED = 100;

  private final Map<String, String> unfinished = new HashMap<>();

  /** The verdict for one of amavis's categories. A virus is abuse just as spam is. */
  static Verdict verdictOf(@Nullable String category) {
    return switch (category == null ? "" : category.toUpperCase(Locale.ROOT)) {
      case "SPAM", "SPAMMY", "UBE", "INFECTED", "VIRUS" -> Verdict.SPAM;
      case "CLEAN", "BAD-HEADER" -> Verdict.HAM;
      default -> Verdict.NONE;
    };
  }

  @Override
  public boolean reads(String program) {
    return program.startsWith("amavis") || program.contains("/amavis");
  }

  @Override
  public List<Event> read(LogLine line) throws UnreadableLineException {
    Matcher task = TASK.matcher(line.text());
    if (!task.lookingAt()) {
      return List.of();
    }
    String process = line.host() + task.group();
    String text = line.text().substring(task.end());
    String start = unfinished.remove(process);
    if (text.startsWith(CUT)) {
      if (start == null) {
        return endOfSummaryInAnotherFile(process, text);
      }
      text = start + text.substring(CUT.length());
    }
    Matcher summary = SUMMARY.matcher(text);
    if (!summary.lookingAt()) {
      return List.of();
    }
    boolean cut = text.endsWith(CUT);
    if (cut && text.length() < LineReader.MAX_LENGTH) {
      unfinished.keySet().removeIf(other -> unfinished.size() >= MAX_UNFINISHED);
      unfinished.put(process, text.substring(0, text.length() - CUT.length()));
    }
    boolean blocked = summary.group(1).equals("Blocked");
    // Old templates name no category for clean mail.
    Verdict verdict =
        summary.group(2) == null && !blocked ? Verdict.HAM : verdictOf(summary.group(2));
    Fields fields = new Fields(text, summary.end());
    Scan scan = new Scan(verdict, cut ? Set.of() : recipients(fields), true, blocked);
    return List.of(
        cut ? new Event.Filtering(process, scan) : filtered(process, fields.rest(), scan));
  }

  private static List<Event> endOfSummaryInAnotherFile(String process, String text) {
    int queueId = text.indexOf(", Queue-ID: ");
    return queueId < 0 ? List.of() : List.of(filtered(process, text.substring(queueId), null));
  }

  private static Set<Address> recipients(Fields fields) throws UnreadableLineException {
    fields.address();
    fields.until("-> ");
    Set<Address> recipients = new LinkedHashSet<>();
    do {
      recipients.add(Address.of(Fields.recipient(fields.address())));
    } while (fields.comes(",<") && fields.skip(","));
    return recipients;
  }

  private static Event filtered(String process, String rest, @Nullable Scan scan) {
    Matcher queueId = QUEUE_ID.matcher(rest);
    Matcher queuedAs = QUEUED_AS.matcher(rest);
    boolean passed = (scan == null || !scan.blocked()) && queuedAs.find();
    return new Event.Filtered(
        process,
        queueId.lookingAt() ? queueId.group(1) : null,
        passed ? List.of(queuedAs.group(1).split("/", -1)) : List.of(),
        scan);
  }
}

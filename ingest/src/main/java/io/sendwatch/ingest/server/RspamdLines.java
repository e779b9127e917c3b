package io.sendwatch.ingest.server;

import io.sendwatch.core.Address;
import io.sendwatch.core.Verdict;
import io.sendwatch.ingest.event.Event;
import io.sendwatch.ingest.event.Scan;
import io.sendwatch.ingest.input.UnreadableLineException;
import io.sendwatch.ingest.syslog.LineParser;
import io.sendwatch.ingest.syslog.LogLine;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The one summary that Rspamd logs of each message. */
final class RspamdLines implements LineParser {
  private static final String SUMMARY = "rspamd_task_write_log: id: <";
  private static final Pattern ID_END = Pattern.compile(">, (?:qid: <([0-9A-Za-z-]+)>)?");
  private static final Pattern ACTION =
      Pattern.compile("\\(default: ([TFS]) \\(([a-z _]+)\\): \\[[^\\]]{0,20}/");
  private static final Pattern RECIPIENTS = Pattern.compile(", digest: <\\w+>, rcpts: <([^>]*)>");

  /** Rspamd drops the quotes of a quoted address, which leaves pieces that are none. */
  private static final Pattern PLAIN_ADDRESS = Pattern.compile("[^\\s@]{1,200}@[^\\s@]{1,255}");

  private static final Set<String> SPAM_ACTIONS =
      Set.of("reject", "add header", "rewrite subject", "quarantine", "discard");

  @Override
  public boolean reads(String program) {
    return program.startsWith("rspamd");
  }

  @Override
  public List<Event> read(LogLine line) throws UnreadableLineException {
    String text = line.text();
    int start = text.indexOf(SUMMARY);
    Matcher idEnd = ID_END.matcher(text);
    if (start < 0 || !idEnd.find(start + SUMMARY.length())) {
      return List.of();
    }
    String written = text.substring(start + SUMMARY.length(), idEnd.start());
    String messageId = written.equals("undef") ? "" : Replies.bare(written);
    Scan scan = new Scan(verdict(text), recipients(text), false, false);
    return List.of(
        idEnd.group(1) == null
            ? new Event.ScannedUnqueued(messageId, scan)
            : new Event.Scanned(idEnd.group(1), messageId, scan));
  }

  /** A sender can put a look-alike result in its address, but only to its own harm. */
  private static Verdict verdict(String text) throws UnreadableLineException {
    Matcher action = ACTION.matcher(text);
    if (!action.find()) {
      throw new UnreadableLineException(
          "Rspamd's summary has no result; it needs the default log_format");
    }
    Verdict verdict = Verdict.NONE;
    do {
      if (action.group(1).equals("T") || SPAM_ACTIONS.contains(action.group(2).replace('_', ' '))) {
        return Verdict.SPAM;
      }
      verdict = action.group(1).equals("F") ? Verdict.HAM : verdict;
    } while (action.find());
    return verdict;
  }

  private static Set<Address> recipients(String text) {
    Matcher list = RECIPIENTS.matcher(text);
    Set<Address> recipients = new LinkedHashSet<>();
    if (list.find()) {
      Stream.of(list.group(1).split(",", -1))
          .filter(recipient -> PLAIN_ADDRESS.matcher(recipient).matches() && !recipient.isBlank())
          .forEach(recipient -> recipients.add(Address.of(recipient)));
    }
    return recipients;
  }
}

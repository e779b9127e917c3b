package io.sendwatch.ingest.server;

import io.sendwatch.core.Verdict;
import io.sendwatch.ingest.event.Event;
import io.sendwatch.ingest.event.Scan;
import io.sendwatch.ingest.syslog.LineParser;
import io.sendwatch.ingest.syslog.LogLine;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The result that SpamAssassin's spamd logs for each message. It knows no queue id. */
final class SpamdLines implements LineParser {
  private static final Pattern RESULT =
      Pattern.compile(
          "(?:\\[\\d+] )?(?:info: )?(?:spamd: )?result: ([Y.]) .*?,mid=(<[^>]*>|[^,]*)");

  /** spamd may also be started under other names, and write a file in which no line names it. */
  @Override
  public boolean reads(String program) {
    return (program.endsWith("spamd") && !program.endsWith("rspamd"))
        || program.equals("spamassassin")
        || program.equals("info");
  }

  @Override
  public List<Event> read(LogLine line) {
    Matcher result = RESULT.matcher(line.text());
    if (!result.lookingAt() || (line.mayBeCut() && result.end() == line.text().length())) {
      return List.of();
    }
    String messageId = result.group(2).equals("(unknown)") ? "" : Replies.bare(result.group(2));
    return List.of(
        new Event.ScannedUnqueued(
            messageId, Scan.of(result.group(1).equals("Y") ? Verdict.SPAM : Verdict.HAM)));
  }
}

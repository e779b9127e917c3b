package io.sendwatch.ingest.postfix;

import io.sendwatch.core.Address;
import io.sendwatch.core.Verdict;
import io.sendwatch.ingest.log.LogLine;
import io.sendwatch.ingest.log.Prefix;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads Rspamd's one summary of each message, and keeps it until its queue entry asks for it. */
final class RspamdScans {
  private static final String SUMMARY = "rspamd_task_write_log: id: <";
  private static final Pattern QUEUE_ID = Pattern.compile(">, qid: <([0-9A-Za-z]+)>");
  private static final Pattern ACTION =
      Pattern.compile("\\(default: ([TFS]) \\(([a-z _]+)\\): \\[[^\\]]*/");
  private static final Pattern RECIPIENTS = Pattern.compile(", digest: <\\w+>, rcpts: <([^>]*)>");

  /** Rspamd drops the quotes of a quoted address, which leaves pieces that are none. */
  private static final Pattern PLAIN_ADDRESS = Pattern.compile("[^\\s@]{1,200}@[^\\s@]{1,255}");

  private static final Set<String> SPAM_ACTIONS =
      Set.of("reject", "add header", "rewrite subject", "quarantine", "discard");

  /** Rspamd's file names no zone, so a scan with the right Message-ID may seem this far off. */
  private static final Duration ANY_ZONE = Duration.ofHours(27);

  /** Without a Message-ID to go by, only time tells the uses of a short queue id apart. */
  private static final Duration SAME_MOMENT = Duration.ofMinutes(2);

  private static final int MAX_WAITING = 200_000;

  /** By queue id, oldest first. */
  private final Map<String, List<Waiting>> waiting = new LinkedHashMap<>();

  private long read;
  private long joined;

  private record Waiting(Instant time, String messageId, Scan scan) {}

  static boolean writtenBy(String program) {
    return program.startsWith(Prefix.RSPAMD);
  }

  /** A Message-ID without its angle brackets. */
  static String bare(String messageId) {
    int end = messageId.indexOf('>');
    return messageId.startsWith("<") && end > 0 ? messageId.substring(1, end) : messageId;
  }

  /** Returns whether the line was a summary of a queued message. */
  boolean read(LogLine line) throws UnreadableLineException {
    String text = line.text();
    int start = text.indexOf(SUMMARY);
    Matcher queueId = QUEUE_ID.matcher(text);
    if (start < 0 || !queueId.find(start)) {
      return false;
    }
    String messageId = text.substring(start + SUMMARY.length(), queueId.start());
    Scan scan = new Scan(verdict(text), recipients(text), false, false);
    waiting
        .computeIfAbsent(queueId.group(1), id -> new ArrayList<>(1))
        .add(new Waiting(line.time(), messageId.equals("undef") ? "" : messageId, scan));
    if (waiting.size() > MAX_WAITING) {
      waiting.remove(waiting.keySet().iterator().next());
    }
    read++;
    return true;
  }

  /** Gives an entry its scan, if it has none yet and the scan has been read. */
  void joinTo(QueueEntry entry) {
    List<Waiting> sameId = waiting.get(entry.queueId);
    if (sameId == null || entry.scans.stream().anyMatch(scan -> !scan.perRecipient())) {
      return;
    }
    Function<Waiting, Duration> distance = w -> Duration.between(w.time(), entry.began).abs();
    Predicate<Waiting> named = w -> w.messageId().equals(entry.messageId);
    sameId.stream()
        .filter(w -> distance.apply(w).compareTo(named.test(w) ? ANY_ZONE : SAME_MOMENT) <= 0)
        .min(Comparator.comparing((Waiting w) -> !named.test(w)).thenComparing(distance))
        .ifPresent(
            best -> {
              entry.scans.add(best.scan());
              sameId.remove(best);
              joined++;
            });
    if (sameId.isEmpty()) {
      waiting.remove(entry.queueId);
    }
  }

  long read() {
    return read;
  }

  long joined() {
    return joined;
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
          .filter(PLAIN_ADDRESS.asMatchPredicate())
          .forEach(recipient -> recipients.add(Address.of(recipient)));
    }
    return recipients;
  }
}

package io.sendwatch.ingest.postfix;

import io.sendwatch.core.Message;
import io.sendwatch.core.Origin;
import io.sendwatch.core.Words;
import io.sendwatch.ingest.input.InputFile;
import io.sendwatch.ingest.input.MessageSource;
import io.sendwatch.ingest.input.ReadOptions;
import io.sendwatch.ingest.input.ReadReport;
import io.sendwatch.ingest.log.LogLine;
import io.sendwatch.ingest.log.MergedLog;
import io.sendwatch.ingest.log.Prefix;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The messages in a log of Postfix and its content filter. */
public final class PostfixReader implements MessageSource {
  /**
   * How many finished messages wait for a verdict from Rspamd's own file, whose clock may be in
   * another zone. It covers some hours at all but the largest sites.
   */
  private static final int MAX_AWAITING_VERDICT = 100_000;

  private final MergedLog log;
  private final ReadReport report;
  private final int patience;
  private final RspamdScans rspamd = new RspamdScans();
  private final Deque<QueueEntry> awaitingVerdict = new ArrayDeque<>();
  private final Deque<Message> ready = new ArrayDeque<>();
  private final MailQueue queue = new MailQueue(this::finished);
  private final SmtpSessions sessions = new SmtpSessions(queue);
  private final PostfixLines postfix = new PostfixLines(queue, sessions, rspamd);
  private final AmavisLines amavis = new AmavisLines(queue);
  private boolean ended;
  private long messages;
  private long unseen;

  /**
   * Reads the files as one log.
   *
   * @param logs each file, with the prefix of its first line
   */
  public PostfixReader(Map<InputFile, Prefix> logs, ReadOptions options, ReadReport report)
      throws IOException {
    this.log = new MergedLog(logs, options, report);
    this.report = report;
    boolean rspamdApart =
        logs.values().stream().anyMatch(first -> RspamdScans.writtenBy(first.program()));
    patience = rspamdApart ? MAX_AWAITING_VERDICT : 0;
  }

  @Override
  public @Nullable Message next() throws IOException {
    while (ready.isEmpty() && !ended) {
      LogLine line = log.next();
      if (line == null) {
        finish();
      } else {
        read(line);
        queue.advanceTo(line.time());
      }
    }
    return ready.poll();
  }

  /** Whether the log had verdicts from Rspamd, with or without messages to go with them. */
  public boolean sawVerdicts() {
    return rspamd.read() > 0;
  }

  @Override
  public void close() throws IOException {
    log.close();
  }

  private void read(LogLine line) {
    String program = line.program();
    try {
      boolean used =
          (PostfixLines.writtenBy(program) && postfix.read(line, log.lineMayBeCut()))
              || (RspamdScans.writtenBy(program) && rspamd.read(line))
              || (AmavisLines.writtenBy(program) && amavis.read(line));
      if (!used) {
        report.skipLine();
      }
    } catch (UnreadableLineException e) {
      log.unreadable(String.valueOf(e.getMessage()));
    }
  }

  private void finished(QueueEntry root) {
    root.tree().forEach(rspamd::joinTo);
    if (root.scans.isEmpty() && root.origin != null) {
      awaitingVerdict.add(root);
      release(patience);
    } else {
      emit(root);
    }
  }

  private void release(int keep) {
    while (awaitingVerdict.size() > keep) {
      QueueEntry root = awaitingVerdict.remove();
      root.tree().forEach(rspamd::joinTo);
      emit(root);
    }
  }

  private void emit(QueueEntry root) {
    for (Message message : new Journey(root).messages()) {
      ready.add(message);
      messages++;
      unseen += message.origin() instanceof Origin.Unseen ? 1 : 0;
    }
  }

  private void finish() {
    ended = true;
    sessions.finish();
    queue.finish();
    release(0);
    if (unseen > 0) {
      report.warn(
          Words.count(unseen, "message")
              + " arrived before the log begins, so it does not say who logged in."
              + " Name the previous log too; mail that is read twice counts once.");
    }
    if (rspamd.joined() * 2 < Math.min(rspamd.read(), messages)) {
      report.warn(
          "Only "
              + Words.number(rspamd.joined())
              + " of Rspamd's "
              + Words.count(rspamd.read(), "verdict")
              + " match a message. Check that the logs cover the same server and days, and --zone.");
    }
  }
}

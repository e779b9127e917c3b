package io.sendwatch.ingest.postfix;

import io.sendwatch.core.Origin;
import io.sendwatch.ingest.log.LogLine;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Follows each smtpd process through its connections. Until a recipient is accepted Postfix logs no
 * queue id and no login, so only the session can tell whose refused recipients those were.
 */
final class SmtpSessions {
  /** Far above Postfix's process limit; it only matters if a log lacks its disconnect lines. */
  private static final int MAX_SESSIONS = 10_000;

  /** Postfix's default limit of recipients for one message. */
  private static final int MAX_REFUSALS = 1000;

  private static final Pattern MAIL_COMMANDS = Pattern.compile("^disconnect .* mail=(\\d{1,9})");

  private final Map<String, Session> sessions = new LinkedHashMap<>();
  private final MailQueue queue;

  SmtpSessions(MailQueue queue) {
    this.queue = queue;
  }

  /** Refusals that were taken to be part of the message that followed them. */
  private record Joined(QueueEntry entry, List<Ruling> rulings, LogLine since) {}

  private static final class Session {
    final List<Ruling> unqueued = new ArrayList<>();
    Origin.Client client;

    /** The line of the first ruling in {@link #unqueued}. */
    LogLine since;

    /** The message being received. */
    @Nullable QueueEntry current;

    final List<Joined> joined = new ArrayList<>();
    int transactions;

    Session(Origin.Client client, LogLine since) {
      this.client = client;
      this.since = since;
    }
  }

  /** A transaction got its first accepted recipient. */
  QueueEntry accepted(LogLine line, String queueId, Origin.Client client) {
    Session session = session(line, client);
    endTransaction(session);
    QueueEntry entry = queue.begin(line, queueId, client);
    if (!session.unqueued.isEmpty() && session.joined.size() < MAX_REFUSALS) {
      session.joined.add(new Joined(entry, List.copyOf(session.unqueued), session.since));
    }
    entry.rulings.addAll(session.unqueued);
    session.unqueued.clear();
    session.current = entry;
    session.transactions++;
    return entry;
  }

  /** A ruling that was logged without a queue id. */
  void ruled(LogLine line, Ruling ruling) {
    Session session = session(line, ruling.client());
    List<Ruling> unqueued = session.unqueued;
    if (!unqueued.isEmpty()
        && (unqueued.size() >= MAX_REFUSALS || !unqueued.get(0).sender().equals(ruling.sender()))) {
      flush(session);
    }
    if (unqueued.isEmpty()) {
      session.since = line;
    }
    unqueued.add(ruling);
  }

  /** The message that a process is passing to a before-queue filter, which has no queue id. */
  @Nullable QueueEntry proxied(LogLine line) {
    Session session = sessions.get(line.process());
    QueueEntry entry = session == null ? null : session.current;
    return entry != null && !entry.closed && entry.queueId.startsWith(PostfixLines.NO_QUEUE)
        ? entry
        : null;
  }

  /** The process's connection is over. */
  void disconnected(LogLine line) {
    Session session = sessions.remove(line.process());
    if (session == null) {
      return;
    }
    end(session);
    // Postfix counts the MAIL commands. Enough of them show that the refusals stood alone after
    // all.
    Matcher mail = MAIL_COMMANDS.matcher(line.text());
    if (!session.joined.isEmpty()
        && mail.find()
        && Integer.parseInt(mail.group(1)) >= session.transactions + session.joined.size()) {
      for (Joined joined : session.joined) {
        if (!joined.entry().settled
            && joined.rulings().stream().allMatch(Ruling::refusedRecipient)) {
          joined.entry().rulings.removeAll(joined.rulings());
          standAlone(joined.since(), session.client, joined.rulings());
        }
      }
    }
  }

  void finish() {
    sessions.values().forEach(this::end);
    sessions.clear();
  }

  private Session session(LogLine line, Origin.Client client) {
    Session session = sessions.get(line.process());
    if (session == null || !Objects.equals(session.client.clientIp(), client.clientIp())) {
      disconnected(line);
      if (sessions.size() >= MAX_SESSIONS) {
        disconnected(sessions.values().iterator().next().since);
      }
      session = new Session(client, line);
      sessions.put(line.process(), session);
    } else if (client.login() != null) {
      session.client = client;
    }
    return session;
  }

  private void end(Session session) {
    endTransaction(session);
    flush(session);
  }

  /** A transaction that never got as far as its headers was abandoned, and no line will say so. */
  private void endTransaction(Session session) {
    QueueEntry entry = session.current;
    if (entry != null && entry.messageId == null && !entry.active) {
      queue.close(entry);
    }
    session.current = null;
  }

  private void flush(Session session) {
    if (!session.unqueued.isEmpty()) {
      standAlone(session.since, session.client, session.unqueued);
      session.unqueued.clear();
      session.transactions++;
    }
  }

  /** Recipients that were all refused are a message of their own. */
  private void standAlone(LogLine since, Origin.Client client, List<Ruling> rulings) {
    QueueEntry entry = queue.begin(since, PostfixLines.NO_QUEUE + since.pid(), client);
    entry.rulings.addAll(rulings);
    queue.close(entry);
  }
}

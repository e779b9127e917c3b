package io.sendwatch.ingest.postfix;

import static java.util.Objects.requireNonNull;

import io.sendwatch.core.Origin;
import io.sendwatch.ingest.log.LogLine;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Mirrors Postfix's queue while its log is read, and hands on each message once the log has no more
 * to say about it. Its memory is bounded, whether or not messages ever finish.
 */
final class MailQueue {
  /** Lines about a message trail its removal by moments; this also allows for skewed clocks. */
  private static final Duration LINGER = Duration.ofMinutes(5);

  /** Postfix's default queue lifetime is five days. */
  private static final Duration GIVE_UP_QUEUED = Duration.ofDays(7);

  private static final int MAX_ENTRIES = 200_000;

  private final Map<String, List<QueueEntry>> byQueueId = new HashMap<>();

  /** Least recently mentioned first. */
  private final Set<QueueEntry> open = new LinkedHashSet<>();

  private final Deque<QueueEntry> closed = new ArrayDeque<>();

  /**
   * By the queue id that a next hop gave, oldest first: entries whose next hop is yet to be seen.
   */
  private final Map<String, QueueEntry> awaitingNextHop = new LinkedHashMap<>();

  private final Consumer<QueueEntry> finished;

  MailQueue(Consumer<QueueEntry> finished) {
    this.finished = finished;
  }

  /** Starts an entry. One that had the id before is over, even if its removal was not logged. */
  QueueEntry begin(LogLine line, String queueId, @Nullable Origin origin) {
    QueueEntry before = find(line.host(), queueId);
    if (before != null) {
      close(before);
    }
    List<QueueEntry> sameId = byQueueId.computeIfAbsent(queueId, id -> new ArrayList<>(1));
    QueueEntry last = sameId.isEmpty() ? null : sameId.get(sameId.size() - 1);
    int reuse =
        last != null && last.began.getEpochSecond() == line.time().getEpochSecond()
            ? last.reuse + 1
            : 0;
    QueueEntry entry = new QueueEntry(line.host(), queueId, line.time(), reuse, origin);
    sameId.add(entry);
    open.add(entry);
    return entry;
  }

  /** The entry that a line is about; a new one if there is none, or if the latest is too old. */
  QueueEntry entry(LogLine line, String queueId, Predicate<QueueEntry> tooOld) {
    QueueEntry entry = find(line.host(), queueId);
    if (entry == null || tooOld.test(entry)) {
      return begin(line, queueId, null);
    }
    if (open.remove(entry)) {
      open.add(entry);
      entry.lastSeen = line.time();
    }
    return entry;
  }

  /** The latest entry with this id on this host. */
  @Nullable QueueEntry find(String host, String queueId) {
    return latest(queueId, entry -> entry.host.equals(host));
  }

  /** The latest entry with this id, on this host or else on any: a filter may run on its own. */
  @Nullable QueueEntry findNear(String host, String queueId) {
    QueueEntry here = find(host, queueId);
    return here != null ? here : latest(queueId, entry -> true);
  }

  /**
   * Notes that an entry's message went on under another id, which may or may not be one of ours.
   */
  void handOver(QueueEntry from, String nextQueueId, Instant time) {
    if (from.children.stream().anyMatch(child -> child.queueId.equals(nextQueueId))) {
      return;
    }
    Instant earliest = time.minus(LINGER);
    QueueEntry next = latest(nextQueueId, e -> e.began.isAfter(earliest) && from.canLeadTo(e));
    if (next != null) {
      from.adopt(next);
    } else {
      awaitingNextHop.remove(nextQueueId);
      awaitingNextHop.put(nextQueueId, from);
    }
  }

  /** Joins an entry to its previous hop, if that logged the hand-over first. */
  void joinPreviousHop(QueueEntry entry) {
    QueueEntry previous = awaitingNextHop.get(entry.queueId);
    if (previous != null && !previous.settled && previous.canLeadTo(entry)) {
      awaitingNextHop.remove(entry.queueId);
      previous.adopt(entry);
    }
  }

  void close(QueueEntry entry) {
    if (open.remove(entry)) {
      entry.closed = true;
      closed.add(entry);
    }
  }

  /** Hands on what is over by this time in the log. */
  void advanceTo(Instant now) {
    Instant abandoned = now.minus(GIVE_UP_QUEUED);
    while (!open.isEmpty()
        && (open.size() > MAX_ENTRIES || open.iterator().next().lastSeen.isBefore(abandoned))) {
      close(open.iterator().next());
    }
    Instant quiet = now.minus(LINGER);
    while (!closed.isEmpty()
        && (closed.size() > MAX_ENTRIES || closed.element().lastSeen.isBefore(quiet))) {
      settle(closed.remove());
    }
    Iterator<QueueEntry> oldest = awaitingNextHop.values().iterator();
    while (oldest.hasNext()
        && (oldest.next().lastSeen.isBefore(quiet) || awaitingNextHop.size() > MAX_ENTRIES)) {
      oldest.remove();
    }
  }

  /** Hands on everything, as it stands at the end of the log. */
  void finish() {
    closed.forEach(this::settle);
    open.forEach(this::settle);
    closed.clear();
    open.clear();
  }

  private void settle(QueueEntry entry) {
    entry.settled = true;
    List<QueueEntry> sameId = requireNonNull(byQueueId.get(entry.queueId));
    sameId.remove(entry);
    if (sameId.isEmpty()) {
      byQueueId.remove(entry.queueId);
    }
    QueueEntry root = entry.root();
    if (root.tree().stream().allMatch(hop -> hop.settled)) {
      finished.accept(root);
    }
  }

  private @Nullable QueueEntry latest(String queueId, Predicate<QueueEntry> wanted) {
    List<QueueEntry> sameId = byQueueId.getOrDefault(queueId, List.of());
    for (int i = sameId.size() - 1; i >= 0; i--) {
      if (wanted.test(sameId.get(i))) {
        return sameId.get(i);
      }
    }
    return null;
  }
}

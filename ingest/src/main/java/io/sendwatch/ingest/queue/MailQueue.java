package io.sendwatch.ingest.queue;

import io.sendwatch.core.Origin;
import io.sendwatch.ingest.event.Fact;
import io.sendwatch.ingest.event.Micros;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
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

/** The entries that lines may still come for. Its memory is bounded, whether or not they finish. */
final class MailQueue {
  /** Lines about a message trail its removal by moments; this also allows for skewed clocks. */
  static final Duration LINGER = Duration.ofMinutes(5);

  /** Servers give up on a message after four or five days. */
  private static final Duration GIVE_UP = Duration.ofDays(7);

  /** More uses of one id than this, within the time that entries linger, are not told apart. */
  private static final int MAX_SHARING_AN_ID = 100;

  private final Index byQueueId = new Index();
  private final Index byMessageId = new Index();

  /** Each least recently mentioned first. */
  private final Set<QueueEntry> open = new LinkedHashSet<>();

  private final Set<QueueEntry> over = new LinkedHashSet<>();

  /**
   * By the queue id that a next hop gave, oldest first: entries whose next hop is yet to be seen.
   */
  private final Map<String, QueueEntry> awaitingNextHop = new LinkedHashMap<>();

  private final Consumer<QueueEntry> finished;
  private long weight;

  MailQueue(Consumer<QueueEntry> finished) {
    this.finished = finished;
  }

  /** The latest entries with each id, oldest first. */
  private static final class Index {
    private final Map<String, List<QueueEntry>> entries = new HashMap<>();

    void add(String id, QueueEntry entry) {
      List<QueueEntry> same = entries.computeIfAbsent(id, unused -> new ArrayList<>(1));
      same.add(entry);
      if (same.size() > MAX_SHARING_AN_ID) {
        same.remove(0);
      }
    }

    void remove(String id, QueueEntry entry) {
      entries.computeIfPresent(
          id, (unused, same) -> same.remove(entry) && same.isEmpty() ? null : same);
    }

    List<QueueEntry> all(String id) {
      return entries.getOrDefault(id, List.of());
    }

    @Nullable QueueEntry latest(String id, Predicate<QueueEntry> wanted) {
      List<QueueEntry> same = all(id);
      for (int i = same.size() - 1; i >= 0; i--) {
        if (wanted.test(same.get(i))) {
          return same.get(i);
        }
      }
      return null;
    }
  }

  /** Starts an entry. One that had the id before is over, even if its removal was not logged. */
  QueueEntry begin(Fact fact, String queueId, @Nullable Origin origin) {
    QueueEntry before = find(fact.host(), queueId);
    if (before != null) {
      setOver(before, true);
    }
    String key = queueId + "." + Micros.instant(fact.time()).getEpochSecond();
    boolean taken = byQueueId.latest(queueId, other -> other.messageKey.equals(key)) != null;
    QueueEntry entry =
        new QueueEntry(
            fact.host(),
            queueId,
            Micros.instant(fact.time()),
            taken ? key + "." + Long.toHexString(fact.key()) : key,
            origin);
    byQueueId.add(queueId, entry);
    open.add(entry);
    note(entry, fact);
    return entry;
  }

  /** Gives an origin to the entry that lines have just begun to speak of, or else starts one. */
  QueueEntry arrive(Fact fact, String queueId, @Nullable Origin origin) {
    QueueEntry early = find(fact.host(), queueId);
    if (early == null
        || early.origin != null
        || early.active
        || early.notice
        || early.messageId != null) {
      return begin(fact, queueId, origin);
    }
    early.origin = origin;
    note(early, fact);
    return early;
  }

  /** The entry that a line is about; a new one if there is none, or if the latest is too old. */
  QueueEntry entry(Fact fact, String queueId, Predicate<QueueEntry> tooOld) {
    QueueEntry entry = find(fact.host(), queueId);
    if (entry == null || tooOld.test(entry)) {
      return begin(fact, queueId, null);
    }
    note(entry, fact);
    return entry;
  }

  /** Records that a line spoke of an entry. */
  void note(QueueEntry entry, Fact fact) {
    if (!entry.facts.isEmpty() && entry.facts.get(entry.facts.size() - 1).equals(fact)) {
      return;
    }
    entry.facts.add(fact);
    Set<QueueEntry> group = entry.over ? over : open;
    if (group.remove(entry)) {
      group.add(entry);
      entry.lastSeen =
          Micros.instant(fact.time()).isAfter(entry.lastSeen)
              ? Micros.instant(fact.time())
              : entry.lastSeen;
      entry.weight += fact.events().size();
      weight += fact.events().size();
    }
  }

  void identify(QueueEntry entry, String messageId) {
    entry.messageId = messageId;
    byMessageId.add(messageId, entry);
    joinPreviousHop(entry);
  }

  /** The latest entry with this id on this host. */
  @Nullable QueueEntry find(String host, String queueId) {
    return byQueueId.latest(queueId, entry -> entry.host.equals(host));
  }

  /** The latest entry with this id, on this host or else on any: a filter may run on its own. */
  @Nullable QueueEntry findNear(String host, String queueId) {
    QueueEntry here = find(host, queueId);
    return here != null ? here : byQueueId.latest(queueId, entry -> true);
  }

  /** The latest entries with this Message-ID, oldest first. */
  List<QueueEntry> withMessageId(String messageId) {
    return byMessageId.all(messageId);
  }

  /**
   * Notes that an entry's message went on under another id, which may or may not be one of ours.
   */
  void handOver(QueueEntry from, String nextQueueId, Instant time) {
    if (from.children.stream().anyMatch(child -> child.queueId.equals(nextQueueId))) {
      return;
    }
    Instant earliest = time.minus(LINGER);
    QueueEntry next =
        byQueueId.latest(nextQueueId, e -> e.began.isAfter(earliest) && from.canLeadTo(e));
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

  /** An entry that seemed over can turn out to have another recipient, as aliases give it. */
  void setOver(QueueEntry entry, boolean isOver) {
    if (entry.over != isOver && (entry.over ? over : open).remove(entry)) {
      entry.over = isOver;
      (isOver ? over : open).add(entry);
    }
  }

  /**
   * Hands on what is over by this time in the log, and the oldest of the rest if memory is short.
   */
  void advanceTo(Instant now) {
    Instant quiet = now.minus(LINGER);
    settleUntil(over, quiet);
    settleUntil(open, now.minus(GIVE_UP));
    Iterator<QueueEntry> oldest = awaitingNextHop.values().iterator();
    while (oldest.hasNext()
        && (oldest.next().settled || awaitingNextHop.size() > Assembler.CAPACITY)) {
      oldest.remove();
    }
  }

  /** Hands on everything, as it stands at the end of the log. */
  void finish() {
    settleUntil(over, Instant.MAX);
    settleUntil(open, Instant.MAX);
  }

  private void settleUntil(Set<QueueEntry> group, Instant time) {
    while (!group.isEmpty()) {
      QueueEntry entry = group.iterator().next();
      // Under pressure the larger group gives way, so entries that never end cannot starve the
      // rest.
      boolean crowded =
          weight > Assembler.CAPACITY && group.size() * 2 >= open.size() + over.size();
      if (!crowded && !entry.lastSeen.isBefore(time)) {
        return;
      }
      group.remove(entry);
      settle(entry);
    }
  }

  private void settle(QueueEntry entry) {
    entry.settled = true;
    weight -= entry.weight;
    byQueueId.remove(entry.queueId, entry);
    if (entry.messageId != null) {
      byMessageId.remove(entry.messageId, entry);
    }
    QueueEntry root = entry.root();
    if (root.tree().stream().allMatch(hop -> hop.settled)) {
      finished.accept(root);
    }
  }
}

package io.sendwatch.ingest.postfix;

import io.sendwatch.core.Origin;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the log has said of one queue file. A message that passes through a filter, an alias or a
 * second host has several: they form a tree, and the root is the one the sender submitted.
 */
final class QueueEntry {
  final String host;
  final String queueId;
  final Instant began;

  /** How many entries took this queue id earlier in the same second. */
  final int reuse;

  /** Null if the server wrote the message itself, or the log begins after it arrived. */
  final @Nullable Origin origin;

  /** The last attempt for each pair of original and target address. */
  final Map<List<String>, Attempt> attempts = new LinkedHashMap<>();

  final List<Ruling> rulings = new ArrayList<>();
  final List<Scan> scans = new ArrayList<>();
  final List<QueueEntry> children = new ArrayList<>();
  @Nullable QueueEntry parent;

  /** The Message-ID header without brackets; null until logged, and empty if there is none. */
  @Nullable String messageId;

  @Nullable String sender;
  Instant lastSeen;

  /** Whether the queue manager has taken it up. */
  boolean active;

  /** Whether it is a bounce or another notice from the server. */
  boolean notice;

  /** Whether it has left the queue, or was never let in. */
  boolean closed;

  /** Whether it has been closed for so long that no more lines are expected. */
  boolean settled;

  QueueEntry(String host, String queueId, Instant began, int reuse, @Nullable Origin origin) {
    this.host = host;
    this.queueId = queueId;
    this.began = began;
    this.reuse = reuse;
    this.origin = origin;
    lastSeen = began;
  }

  void record(Attempt attempt) {
    attempts.put(List.of(attempt.original(), attempt.target()), attempt);
  }

  QueueEntry root() {
    QueueEntry root = this;
    while (root.parent != null) {
      root = root.parent;
    }
    return root;
  }

  /** This entry and all below it. */
  List<QueueEntry> tree() {
    List<QueueEntry> tree = new ArrayList<>(List.of(this));
    for (int i = 0; i < tree.size(); i++) {
      tree.addAll(tree.get(i).children);
    }
    return tree;
  }

  /**
   * Whether the other entry can be this message's next hop. The id in a reply is a peer's word, so
   * it is believed only where the Message-ID agrees.
   */
  boolean canLeadTo(QueueEntry next) {
    if (next.parent != null || next.settled || root().equals(next)) {
      return false;
    }
    if (messageId != null && !messageId.isEmpty() && next.messageId != null) {
      return messageId.equals(next.messageId);
    }
    return next.origin == null || next.origin.login() == null;
  }

  void adopt(QueueEntry child) {
    child.parent = this;
    children.add(child);
  }
}

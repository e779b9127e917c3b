package io.sendwatch.ingest.queue;

import io.sendwatch.core.Message;
import io.sendwatch.core.Origin;
import io.sendwatch.core.Outcome;
import io.sendwatch.ingest.event.Attempt;
import io.sendwatch.ingest.event.Fact;
import io.sendwatch.ingest.event.Ruling;
import io.sendwatch.ingest.event.Scan;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the log has said of one queue file. A message that passes through a filter, an alias or a
 * second host has several: they form a tree, and the root is the one the sender submitted.
 */
final class QueueEntry {
  /** Real messages take a few hops. Deeper trees are a mail loop, and are cut into pieces. */
  private static final int MAX_DEPTH = 50;

  /** A filter splits a message every 50 recipients. */
  private static final int MAX_CHILDREN = Message.MAX_RECIPIENTS / 50;

  final String host;
  final String queueId;
  final Instant began;

  /** What its message is called if this is the root. */
  String messageKey;

  /** Null if the server wrote the message itself, or the log begins after it arrived. */
  @Nullable Origin origin;

  /** The last attempt for each pair of original and target address. */
  final Map<List<String>, Attempt> attempts = new LinkedHashMap<>();

  /** The recipients that the log announced, by their address in lower case. */
  final Map<String, String> addressed = new LinkedHashMap<>();

  /** For an address in lower case, the alias that was expanded to it. */
  final Map<String, String> aliases = new HashMap<>();

  final List<Ruling> rulings = new ArrayList<>();
  final List<Scan> scans = new ArrayList<>();
  final List<Fact> facts = new ArrayList<>();
  final List<QueueEntry> children = new ArrayList<>();
  @Nullable QueueEntry parent;

  /** The Message-ID header without brackets; null until logged, and empty if there is none. */
  @Nullable String messageId;

  @Nullable String sender;
  Instant lastSeen;

  /** What it counts for against the queue's capacity. */
  int weight;

  /** For a server that logs no removal: the least number of recipients. Else 0. */
  int expected;

  /** How many of its last attempts were deferred. */
  int deferred;

  /** Whether it has been taken up for delivery. */
  boolean active;

  /** Whether it has had its scan from a filter that knows queue ids, and from one that does not. */
  boolean scannedByQueueId;

  boolean scannedByMessageId;

  /** Whether a program has taken it that may yet hand it back. */
  boolean piped;

  /** Whether it is a bounce or another notice from the server. */
  boolean notice;

  /** Whether mail from the null sender with this origin is the server's own. */
  boolean noticeIfNullSender;

  /** Whether the log says that it has left the queue, or was never let in. */
  boolean over;

  /** Whether nothing has been heard of it for so long that no more lines are expected. */
  boolean settled;

  QueueEntry(
      String host, String queueId, Instant began, String messageKey, @Nullable Origin origin) {
    this.host = host;
    this.queueId = queueId;
    this.began = began;
    this.messageKey = messageKey;
    this.origin = origin;
    lastSeen = began;
  }

  static String key(String address) {
    return address.toLowerCase(Locale.ROOT);
  }

  /**
   * A later attempt replaces an earlier one, but never with less: a line can be met again, cut
   * short.
   */
  void record(Attempt attempt) {
    List<String> addresses = List.of(key(attempt.original()), key(attempt.target()));
    Attempt before = attempts.get(addresses);
    boolean saysLess =
        before != null
            && (isDeferred(attempt) > isDeferred(before)
                || (attempt.result().outcome() == before.result().outcome()
                    && attempt.result().failure().compareTo(before.result().failure()) < 0));
    if (!saysLess) {
      attempts.put(addresses, attempt);
      deferred += isDeferred(attempt) - (before == null ? 0 : isDeferred(before));
    }
  }

  /** For a server that logs no removal: whether every recipient has had its last attempt. */
  boolean isDone() {
    return deferred == 0 && attempts.size() >= Math.max(expected, addressed.size());
  }

  QueueEntry root() {
    return parent == null ? this : parent.root();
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
    if (next.parent != null
        || next.settled
        || root().equals(next)
        || children.size() >= MAX_CHILDREN
        || depth() + next.height() >= MAX_DEPTH) {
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

  private int depth() {
    return parent == null ? 0 : 1 + parent.depth();
  }

  private int height() {
    return 1 + children.stream().mapToInt(QueueEntry::height).max().orElse(0);
  }

  private static int isDeferred(Attempt attempt) {
    return attempt.result().outcome() == Outcome.DEFERRED ? 1 : 0;
  }
}

package io.sendwatch.ingest.queue;

import static java.util.Collections.emptyList;
import static java.util.Collections.emptyMap;

import io.sendwatch.core.Message;
import io.sendwatch.core.Origin;
import io.sendwatch.ingest.event.Fact;
import io.sendwatch.ingest.event.Micros;
import io.sendwatch.ingest.event.Ruling;
import io.sendwatch.ingest.event.Scan;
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
final class QueueEntry extends Recency.Member<QueueEntry> {
  /** Real messages take a few hops. Deeper trees are a mail loop, and are cut into pieces. */
  private static final int MAX_DEPTH = 50;

  /** A filter splits a message every 50 recipients. */
  private static final int MAX_CHILDREN = Message.MAX_RECIPIENTS / 50;

  /** Postfix logs five lines for a message with one recipient, and a filter one more. */
  private static final int USUAL_FACTS = 6;

  final String host;
  final String queueId;
  final long began;

  /** What its message is called, if the queue id and the second do not make its name. */
  @Nullable String ownName;

  /** Null if the server wrote the message itself, or the log begins after it arrived. */
  @Nullable Origin origin;

  final Attempts attempts = new Attempts();

  // A busy server's queue has 100,000 entries, most without any of these. So each is made when it
  // gets its first member, by the methods below.

  /** The recipients that the log announced, by their address in lower case. */
  Map<String, String> addressed = emptyMap();

  /** For an address in lower case, the alias that was expanded to it. */
  Map<String, String> aliases = emptyMap();

  List<Ruling> rulings = emptyList();
  List<Scan> scans = emptyList();
  List<QueueEntry> children = emptyList();

  /** The queue ids that next hops gave it, and that the log had not shown at the time. */
  List<String> handedOverAs = emptyList();

  final List<Fact> facts = new ArrayList<>(USUAL_FACTS);
  @Nullable QueueEntry parent;

  /** The Message-ID header without brackets; null until logged, and empty if there is none. */
  @Nullable String messageId;

  @Nullable String sender;
  long lastSeen;

  /** Grows with each entry that is given its Message-ID. */
  long identifiedAs;

  /** What it counts for against the queue's capacity. */
  int weight;

  /** For a server that logs no removal: the least number of recipients. Else 0. */
  int expected;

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

  QueueEntry(String host, String queueId, long began, @Nullable Origin origin) {
    this.host = host;
    this.queueId = queueId;
    this.began = began;
    this.origin = origin;
    lastSeen = began;
  }

  static String key(String address) {
    return address.toLowerCase(Locale.ROOT);
  }

  /** What its message is called if this is the root. Servers use a queue id again before long. */
  String messageKey() {
    return ownName != null
        ? ownName
        : queueId + "." + Long.toString(Micros.second(began), Character.MAX_RADIX);
  }

  void address(String recipient) {
    addressed = addressed.isEmpty() ? new LinkedHashMap<>() : addressed;
    addressed.putIfAbsent(key(recipient), recipient);
  }

  void alias(String target, String alias) {
    aliases = aliases.isEmpty() ? new HashMap<>() : aliases;
    aliases.putIfAbsent(key(target), alias);
  }

  void add(Ruling ruling) {
    rulings = with(rulings, ruling);
  }

  void add(Scan scan) {
    scans = with(scans, scan);
  }

  void handedOverAs(String nextQueueId) {
    handedOverAs = with(handedOverAs, nextQueueId);
  }

  /** The ruling that ended the message; null if none did. */
  @Nullable Ruling ending() {
    for (Ruling ruling : rulings) {
      if (ruling.endsMessage()) {
        return ruling;
      }
    }
    return null;
  }

  /** For a server that logs no removal: whether every recipient has had its last attempt. */
  boolean isDone() {
    return !attempts.anyDeferred() && attempts.size() >= Math.max(expected, addressed.size());
  }

  /** Whether this entry and all below it are settled. */
  boolean isAllSettled() {
    for (QueueEntry child : children) {
      if (!child.isAllSettled()) {
        return false;
      }
    }
    return settled;
  }

  QueueEntry root() {
    return parent == null ? this : parent.root();
  }

  /** This entry and all below it. */
  List<QueueEntry> tree() {
    if (children.isEmpty()) {
      return List.of(this);
    }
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
    children = with(children, child);
  }

  private int depth() {
    return parent == null ? 0 : 1 + parent.depth();
  }

  private int height() {
    return 1 + children.stream().mapToInt(QueueEntry::height).max().orElse(0);
  }

  private static <T> List<T> with(List<T> list, T member) {
    List<T> grown = list.isEmpty() ? new ArrayList<>(2) : list;
    grown.add(member);
    return grown;
  }
}

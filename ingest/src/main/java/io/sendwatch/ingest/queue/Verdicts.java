package io.sendwatch.ingest.queue;

import static java.util.Objects.requireNonNull;

import io.sendwatch.ingest.event.Event;
import io.sendwatch.ingest.event.Fact;
import io.sendwatch.ingest.event.Micros;
import io.sendwatch.ingest.event.Scan;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Joins filters' scans to queue entries, whichever of the two the log has first. */
public final class Verdicts {
  /** Rspamd's file names no zone, so a scan with the right ids may seem this far off. */
  private static final Duration ANY_ZONE = Duration.ofHours(27);

  /** With only one id to go by, it takes time to tell its uses apart. */
  private static final Duration SAME_MOMENT = Duration.ofMinutes(2);

  private final MailQueue queue;
  private final Shelf byQueueId = new Shelf();
  private final Shelf byMessageId = new Shelf();
  private final Shelf byProcess = new Shelf();
  private long read;
  private long joined;

  /** How many scans were read, and how many of them found their message. */
  public record Counts(long read, long joined) {}

  private record Waiting(Fact fact, @Nullable String messageId, Scan scan) {}

  /** Scans that wait under an id. The oldest go when it is full. */
  private static final class Shelf {
    private static final int MAX_UNDER_ONE_ID = 100;

    private final Map<String, List<Waiting>> waiting = new LinkedHashMap<>();
    private int size;

    void put(String id, Waiting scan) {
      List<Waiting> same = waiting.computeIfAbsent(id, unused -> new ArrayList<>(1));
      same.add(0, scan);
      size++;
      if (same.size() > MAX_UNDER_ONE_ID) {
        take(id, same.get(MAX_UNDER_ONE_ID));
      }
      if (size > Assembler.CAPACITY / 4) {
        size -= requireNonNull(waiting.remove(waiting.keySet().iterator().next())).size();
      }
    }

    /** Newest first. */
    List<Waiting> under(String id) {
      return waiting.getOrDefault(id, List.of());
    }

    Waiting take(String id, Waiting scan) {
      waiting.computeIfPresent(
          id, (unused, same) -> same.remove(scan) && same.isEmpty() ? null : same);
      size--;
      return scan;
    }
  }

  Verdicts(MailQueue queue) {
    this.queue = queue;
  }

  Counts counts() {
    return new Counts(read, joined);
  }

  void apply(Event.OfFilter event, Fact fact) {
    if (event instanceof Event.Scanned scanned) {
      read++;
      byQueueId.put(scanned.queueId(), new Waiting(fact, scanned.messageId(), scanned.scan()));
    } else if (event instanceof Event.ScannedUnqueued scanned) {
      read++;
      joinByMessageId(scanned.messageId(), new Waiting(fact, null, scanned.scan()));
    } else if (event instanceof Event.Filtering filtering) {
      byProcess.put(filtering.process(), new Waiting(fact, null, filtering.scan()));
    } else if (event instanceof Event.Filtered filtered) {
      filtered(filtered, fact);
    }
  }

  /** Gives an entry the scan that names its queue id, if that has been read. */
  void joinTo(QueueEntry entry) {
    List<Waiting> candidates = byQueueId.under(entry.queueId);
    if (candidates.isEmpty()) {
      return;
    }
    Predicate<Waiting> named = w -> w.messageId() != null && w.messageId().equals(entry.messageId);
    Predicate<Waiting> moment = w -> apart(w, entry).compareTo(SAME_MOMENT) <= 0;
    candidates.stream()
        .filter(w -> named.test(w) ? apart(w, entry).compareTo(ANY_ZONE) <= 0 : moment.test(w))
        .filter(w -> !entry.scannedByQueueId || w.messageId() == null)
        .min(
            Comparator.comparing((Waiting w) -> !named.test(w)).thenComparing(w -> apart(w, entry)))
        .ifPresent(
            best -> {
              entry.scannedByQueueId = true;
              join(entry, byQueueId.take(entry.queueId, best));
            });
  }

  /** A scan during the SMTP dialogue can be logged before its message is. The latest is its own. */
  void identified(QueueEntry entry) {
    String messageId = requireNonNull(entry.messageId);
    byMessageId.under(messageId).stream()
        .filter(scan -> apart(scan, entry).compareTo(SAME_MOMENT) <= 0)
        .findFirst()
        .ifPresent(
            scan -> {
              entry.scannedByMessageId = true;
              join(entry, byMessageId.take(messageId, scan));
            });
  }

  /** Spam runs repeat one Message-ID, so the scan goes to the latest entry that has had none. */
  private void joinByMessageId(String messageId, Waiting scan) {
    queue.withMessageId(messageId).stream()
        .filter(
            entry ->
                !entry.root().scannedByMessageId
                    && !entry.scannedByMessageId
                    && (entry.origin != null || messageId.length() > 0))
        .filter(
            entry ->
                Duration.between(entry.lastSeen, Micros.instant(scan.fact().time()))
                        .compareTo(MailQueue.LINGER)
                    <= 0)
        .max(Comparator.comparing(entry -> entry.began))
        .ifPresentOrElse(
            entry -> {
              entry.scannedByMessageId = true;
              join(entry, scan);
            },
            () -> byMessageId.put(messageId, scan));
  }

  private void filtered(Event.Filtered event, Fact fact) {
    List<Waiting> begun = List.copyOf(byProcess.under(event.process()));
    begun.forEach(part -> byProcess.take(event.process(), part));
    Scan scan = event.scan() != null || begun.isEmpty() ? event.scan() : begun.get(0).scan();

    // A local submission has no queue id here, so the report goes to the first entry made from it.
    QueueEntry first =
        event.queueId() == null ? null : queue.findNear(fact.host(), event.queueId());
    for (String next : event.nextQueueIds()) {
      if (first == null) {
        first = queue.findNear(fact.host(), next);
      } else {
        queue.handOver(first, next, Micros.instant(fact.time()));
      }
    }
    if (first != null) {
      first.facts.addAll(begun.stream().map(Waiting::fact).toList());
      queue.note(first, fact);
      if (scan != null) {
        first.scans.add(scan);
      }
    }
  }

  private void join(QueueEntry entry, Waiting scan) {
    entry.scans.add(scan.scan());
    entry.facts.add(scan.fact());
    joined++;
  }

  private static Duration apart(Waiting scan, QueueEntry entry) {
    return Duration.between(Micros.instant(scan.fact().time()), entry.began).abs();
  }
}

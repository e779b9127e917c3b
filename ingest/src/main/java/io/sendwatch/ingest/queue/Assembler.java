package io.sendwatch.ingest.queue;

import io.sendwatch.core.Message;
import io.sendwatch.ingest.event.Event;
import io.sendwatch.ingest.event.Fact;
import io.sendwatch.ingest.event.Micros;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.function.Consumer;

/**
 * Takes facts in order of time, and hands on each message once the log has no more to say of it.
 */
public final class Assembler {
  /**
   * A message whose lines span more than this cannot be found again by looking around one of them.
   */
  public static final Duration BRIEF = Duration.ofMinutes(5);

  /**
   * How many facts may be held, so that memory is bounded even if no message ever finishes.
   * Allowing 1 kB for each, this leaves room for a second assembler and a batch.
   */
  public static final int CAPACITY =
      (int) Math.min(1_000_000, Runtime.getRuntime().maxMemory() / 6000);

  private final Consumer<Finished> finished;
  private final int patience;
  private final Deque<QueueEntry> awaitingVerdict = new ArrayDeque<>();
  private final MailQueue queue = new MailQueue(this::settled);
  private final Verdicts verdicts = new Verdicts(queue);
  private final SmtpSessions sessions = new SmtpSessions(queue);
  private final EntryEvents entries = new EntryEvents(queue, verdicts);
  private long awaitingFacts;
  private long namelessMessages;

  /**
   * The messages of one tree of queue entries, and the facts that they were made from.
   *
   * @param loose whether its lines lie far apart, or its beginning or its end is not in the log
   */
  public record Finished(List<Message> messages, List<Fact> facts, boolean loose) {}

  /**
   * Starts with an empty queue.
   *
   * @param verdictsApart whether verdicts come from a file whose clock may be in another zone, so
   *     that messages without one should wait as long as memory allows
   */
  public Assembler(boolean verdictsApart, Consumer<Finished> finished) {
    this.finished = finished;
    patience = verdictsApart ? CAPACITY / 2 : 0;
  }

  public void accept(Fact fact) {
    advanceTo(Micros.instant(fact.reached()));
    for (Event event : fact.events()) {
      if (event instanceof Event.OfSession ofSession) {
        sessions.apply(ofSession, fact);
      } else if (event instanceof Event.OfEntry ofEntry) {
        entries.apply(ofEntry, fact);
      } else {
        verdicts.apply((Event.OfFilter) event, fact);
      }
    }
  }

  /** Hands on what is over by this time in the log. */
  public void advanceTo(Instant now) {
    sessions.advanceTo(now);
    queue.advanceTo(now);
  }

  /** Hands on everything, as it stands at the end of the log. */
  public void finish() {
    sessions.finish();
    queue.finish();
    release(0);
  }

  /** How many verdicts were read, and how many of those found their message. */
  public Verdicts.Counts verdicts() {
    return verdicts.counts();
  }

  /** How many recipients were dropped from messages that had more than any real one. */
  public long recipientsOverLimit() {
    return entries.recipientsOverLimit();
  }

  /** How many messages had deliveries but no line that names their sender. */
  public long namelessMessages() {
    return namelessMessages;
  }

  private void settled(QueueEntry root) {
    root.tree().forEach(verdicts::joinTo);
    if (patience > 0 && root.scans.isEmpty() && root.origin != null) {
      awaitingVerdict.add(root);
      awaitingFacts += root.weight;
      release(patience);
    } else {
      emit(root);
    }
  }

  private void release(int keep) {
    while (!awaitingVerdict.isEmpty() && awaitingFacts >= keep) {
      QueueEntry root = awaitingVerdict.remove();
      awaitingFacts -= root.weight;
      root.tree().forEach(verdicts::joinTo);
      emit(root);
    }
  }

  private void emit(QueueEntry root) {
    List<QueueEntry> tree = root.tree();
    List<Fact> facts = tree.stream().flatMap(entry -> entry.facts.stream()).toList();
    LongSummaryStatistics seconds =
        facts.stream()
            .mapToLong(fact -> Micros.instant(fact.time()).getEpochSecond())
            .summaryStatistics();
    boolean loose =
        seconds.getMax() - seconds.getMin() > BRIEF.toSeconds()
            || tree.stream().anyMatch(entry -> !entry.over)
            || (root.origin == null && !root.notice);
    boolean nameless =
        root.origin == null && root.sender == null && !root.notice && !root.attempts.isEmpty();
    namelessMessages +=
        nameless && facts.stream().anyMatch(fact -> fact.was(Fact.Seen.IN_INPUT)) ? 1 : 0;
    finished.accept(new Finished(new Journey(root).messages(), facts, loose));
  }
}

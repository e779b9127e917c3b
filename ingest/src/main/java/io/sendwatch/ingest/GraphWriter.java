package io.sendwatch.ingest;

import static java.util.Objects.requireNonNull;

import io.sendwatch.core.outbox.Outbox;
import io.sendwatch.core.outbox.SentMessage;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import org.neo4j.driver.Driver;
import org.neo4j.driver.Record;

/** Writes one batch at a time into the graph, while the caller reads on. */
final class GraphWriter implements AutoCloseable {
  /** One makes nodes, one makes relationships, and one has the next transaction ready. */
  private static final int THREADS = 3;

  /** A larger outbox is cut up, though its bundle is then written again with each piece. */
  private static final int MOST_DELIVERIES_AT_ONCE = 200_000;

  private static final String MERGE = "CALL sendwatch.messages.merge($outboxes)";

  private final Driver driver;
  private final IngestSummary.Totals totals = new IngestSummary.Totals();
  private final ExecutorService threads =
      Executors.newFixedThreadPool(THREADS, work -> new Thread(work, "write-mail"));
  private final List<Future<?>> running = new ArrayList<>();
  private @Nullable Batch batch;
  private volatile boolean stopped;

  GraphWriter(Driver driver) {
    this.driver = driver;
  }

  /**
   * Waits for the batch before, starts to write this one, and will close it.
   *
   * @param progress told how much of it is written, from 0 to 1
   */
  void start(Batch next, DoubleConsumer progress) throws IOException {
    await();
    batch = next;
    for (int i = 0; i < THREADS; i++) {
      running.add(threads.submit(() -> work(next, progress)));
    }
  }

  /** Waits until all is written, and returns what that was. */
  IngestSummary.Totals await() throws IOException {
    try {
      for (Future<?> worker : running) {
        worker.get();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw (RuntimeException) requireNonNull(e.getCause());
    }
    running.clear();
    if (batch != null) {
      batch.close();
    }
    return totals;
  }

  /** Lets the transactions under way finish, and starts no more. */
  @Override
  public void close() throws IOException {
    stopped = true;
    threads.shutdown();
    try {
      threads.awaitTermination(1, TimeUnit.HOURS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    if (batch != null) {
      batch.close();
    }
  }

  private void work(Batch from, DoubleConsumer progress) {
    boolean done = false;
    try {
      for (List<Batch.Sending> some; !stopped && (some = from.take()) != null; ) {
        write(some);
        progress.accept(from.taken());
      }
      done = true;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      if (!done) {
        stopped = true;
      }
    }
  }

  private void write(List<Batch.Sending> sendings) {
    List<Map<String, Object>> rows = new ArrayList<>();
    long deliveries = 0;
    for (Batch.Sending sending : sendings) {
      totals.countRead(
          sending.day(),
          sending.hosted(),
          sending.incoming().size(),
          sending.incoming().total().count());
      Outbox withdrawn = sending.withdrawn();
      for (Outbox piece : pieces(sending.incoming())) {
        if (deliveries >= Batch.DELIVERIES_PER_TRANSACTION) {
          merge(rows);
          rows.clear();
          deliveries = 0;
        }
        rows.add(row(sending, withdrawn, piece));
        deliveries += piece.total().count();
        withdrawn = new Outbox();
      }
    }
    if (!rows.isEmpty()) {
      merge(rows);
    }
  }

  private static List<Outbox> pieces(Outbox outbox) {
    if (outbox.total().count() <= MOST_DELIVERIES_AT_ONCE) {
      return List.of(outbox);
    }
    List<Outbox> pieces = new ArrayList<>();
    int deliveries = MOST_DELIVERIES_AT_ONCE;
    for (SentMessage message : outbox.messages()) {
      if (deliveries >= MOST_DELIVERIES_AT_ONCE) {
        pieces.add(new Outbox());
        deliveries = 0;
      }
      pieces.get(pieces.size() - 1).add(message);
      deliveries += message.deliveries().size();
    }
    return pieces;
  }

  private static Map<String, Object> row(Batch.Sending sending, Outbox withdrawn, Outbox incoming) {
    Map<String, Object> row = new HashMap<>();
    row.put("account", sending.account().id());
    row.put("hosted", sending.hosted());
    row.put("day", sending.day());
    row.put("packed", incoming.pack());
    if (withdrawn.size() > 0) {
      row.put("withdrawn", withdrawn.pack());
    }
    return row;
  }

  private void merge(List<Map<String, Object>> rows) {
    Record added =
        driver
            .executableQuery(MERGE)
            .withParameters(Map.of("outboxes", rows))
            .execute()
            .records()
            .get(0);
    totals.countNew(added.get("messages").asLong(), added.get("deliveries").asLong());
  }
}

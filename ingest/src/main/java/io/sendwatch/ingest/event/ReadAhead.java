package io.sendwatch.ingest.event;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;

/**
 * Reads a source on a thread of its own, a little ahead of whoever takes its facts. They get the
 * same facts as without it, and a failure at the same place.
 */
public final class ReadAhead implements FactSource, Closeable {
  /** Handing a batch over takes microseconds, and filling it most of a millisecond. */
  private static final int FACTS_PER_BATCH = 1024;

  /** Evens out the two threads' paces. With more, facts leave the processor's cache unread. */
  private static final int BATCHES_AHEAD = 6;

  private final FactSource source;
  private final Queue<CompletableFuture<Batch>> coming = new ArrayDeque<>();
  private final ExecutorService reader = Executors.newSingleThreadExecutor(ReadAhead::daemon);
  private Batch batch;
  private Iterator<Fact> facts;

  /** Once the source has ended or failed, or this is closed, the source is left alone. */
  private volatile boolean stopped;

  /**
   * @param failure what came after the facts, if anything went wrong
   */
  private record Batch(List<Fact> facts, boolean last, @Nullable Throwable failure) {}

  /** The first batch is read here, so that a short source needs no thread. */
  public ReadAhead(FactSource source) {
    this.source = source;
    batch = readBatch();
    facts = batch.facts().iterator();
    while (!batch.last() && coming.size() < BATCHES_AHEAD) {
      orderBatch();
    }
  }

  @Override
  public @Nullable Fact next() throws IOException {
    while (!facts.hasNext()) {
      if (batch.failure() instanceof IOException e) {
        throw e;
      } else if (batch.failure() instanceof RuntimeException e) {
        throw e;
      } else if (batch.failure() instanceof Error e) {
        throw e;
      } else if (batch.last()) {
        return null;
      }
      orderBatch();
      batch = coming.remove().join();
      facts = batch.facts().iterator();
    }
    return facts.next();
  }

  /** Returns when the thread is done with the source, which may then be closed. */
  @Override
  public void close() {
    stopped = true;
    reader.shutdown();
    coming.forEach(CompletableFuture::join);
  }

  private void orderBatch() {
    coming.add(CompletableFuture.supplyAsync(this::readBatch, reader));
  }

  private Batch readBatch() {
    List<Fact> read = new ArrayList<>(FACTS_PER_BATCH);
    try {
      while (read.size() < FACTS_PER_BATCH && !stopped) {
        Fact fact = source.next();
        if (fact == null) {
          stopped = true;
        } else {
          read.add(fact);
        }
      }
      return new Batch(read, stopped, null);
    } catch (IOException | RuntimeException | Error e) {
      stopped = true;
      return new Batch(read, true, e);
    }
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "sendwatch-read-ahead");
    thread.setDaemon(true);
    return thread;
  }
}

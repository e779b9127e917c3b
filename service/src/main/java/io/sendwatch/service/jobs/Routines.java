package io.sendwatch.service.jobs;

import io.sendwatch.core.SendwatchException;
import io.sendwatch.service.database.Outage;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Work that a server does again and again. A failure is told once, and tried again next time. */
public final class Routines implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Routines.class);

  private static final Duration GRACE = Duration.ofSeconds(5);

  private final Consumer<String> warnings;
  private volatile boolean closed;
  private final List<ScheduledExecutorService> threads = new CopyOnWriteArrayList<>();

  public Routines(Consumer<String> warnings) {
    this.warnings = warnings;
  }

  /** One round of a routine. */
  public interface Work {
    void run() throws IOException;
  }

  /** Starts a routine with a fixed pause between its rounds. */
  public void repeat(String name, Work work, Duration pause) {
    repeat(name, work, busy -> pause);
  }

  /**
   * Starts a routine on a thread of its own, so that a slow one delays no other.
   *
   * @param pauseAfter given how long a round took
   */
  public void repeat(String name, Work work, UnaryOperator<Duration> pauseAfter) {
    ScheduledExecutorService thread =
        Executors.newSingleThreadScheduledExecutor(round -> new Thread(round, name));
    threads.add(thread);
    thread.execute(
        new Runnable() {
          private String lastFailure = "";

          @Override
          @SuppressWarnings("FutureReturnValueIgnored") // Failures are caught and told here.
          public void run() {
            Instant start = Instant.now();
            try {
              work.run();
              lastFailure = "";
            } catch (IOException | RuntimeException | OutOfMemoryError e) {
              String failure =
                  name
                      + " failed, and will be tried again: "
                      + (e instanceof SendwatchException ? e.getMessage() : e);
              // An outage fails every routine, and the one that watches for it tells it.
              if (!failure.equals(lastFailure) && !closed && !Outage.is(e)) {
                warnings.accept(failure);
                LOG.debug(name, e);
              }
              lastFailure = failure;
            }
            if (!thread.isShutdown()) {
              thread.schedule(
                  this,
                  pauseAfter.apply(Duration.between(start, Instant.now())).toMillis(),
                  TimeUnit.MILLISECONDS);
            }
          }
        });
  }

  public boolean isClosed() {
    return closed;
  }

  /** Interrupts the rounds under way, and gives them a moment to end. */
  @Override
  public void close() {
    closed = true;
    threads.forEach(ExecutorService::shutdownNow);
    try {
      for (ExecutorService thread : threads) {
        if (!thread.awaitTermination(GRACE.toSeconds(), TimeUnit.SECONDS)) {
          LOG.debug("A routine is still running");
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}

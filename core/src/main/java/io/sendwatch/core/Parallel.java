package io.sendwatch.core;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Shares numbered pieces of work among the cores. */
public final class Parallel {
  private Parallel() {}

  /**
   * Runs the pieces from 0 up to a count. After one fails no more begin, and none outlives this.
   */
  public static void forEach(int count, IntConsumer piece) {
    forEach(count, Runtime.getRuntime().availableProcessors(), piece);
  }

  /** The same on so many threads. */
  public static void forEach(int count, int threads, IntConsumer piece) {
    AtomicInteger next = new AtomicInteger();
    AtomicReference<Throwable> failure = new AtomicReference<>();
    Runnable work =
        () -> {
          try {
            for (int i; failure.get() == null && (i = next.getAndIncrement()) < count; ) {
              piece.accept(i);
            }
          } catch (RuntimeException | Error e) {
            failure.compareAndSet(null, e);
          }
        };
    List<CompletableFuture<Void>> helpers =
        IntStream.range(1, Math.min(count, threads))
            .mapToObj(
                i ->
                    CompletableFuture.runAsync(
                        work, task -> new Thread(task, "sendwatch-" + i).start()))
            .toList();
    work.run();
    helpers.forEach(CompletableFuture::join);
    if (failure.get() instanceof RuntimeException e) {
      throw e;
    } else if (failure.get() instanceof Error e) {
      throw e;
    }
  }

  /** The number of pieces of this size that it takes to hold so many items. */
  public static int pieces(int items, int size) {
    return (items + size - 1) / size;
  }
}

package io.sendwatch.core;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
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

  /** The positions from {@code start} up to {@code end}. */
  public record Slice(int start, int end) {
    public <T> List<T> of(List<T> items) {
      return items.subList(start, end);
    }
  }

  /** So many items, cut into slices of at most this size. */
  public static List<Slice> slices(int items, int size) {
    return IntStream.range(0, (items + size - 1) / size)
        .mapToObj(i -> new Slice(i * size, Math.min(items, (i + 1) * size)))
        .toList();
  }

  /** Works on those slices, on all cores. */
  public static void forEachSlice(int items, int size, Consumer<Slice> work) {
    List<Slice> slices = slices(items, size);
    forEach(slices.size(), i -> work.accept(slices.get(i)));
  }
}

package io.sendwatch.ingest.event;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/** Facts in the order of their places. */
public interface FactSource {

  /** The next fact; null after the last. */
  @Nullable Fact next() throws IOException;

  /** The facts of several sources, in one order. */
  static FactSource merge(List<? extends FactSource> sources) throws IOException {
    record Head(Fact fact, FactSource source) {}
    PriorityQueue<Head> heads =
        new PriorityQueue<>(Comparator.comparing(head -> head.fact().place()));
    for (FactSource source : sources) {
      Fact first = source.next();
      if (first != null) {
        heads.add(new Head(first, source));
      }
    }
    return () -> {
      Head head = heads.poll();
      Fact following = head == null ? null : head.source().next();
      if (head != null && following != null) {
        heads.add(new Head(following, head.source()));
      }
      return head == null ? null : head.fact();
    };
  }
}

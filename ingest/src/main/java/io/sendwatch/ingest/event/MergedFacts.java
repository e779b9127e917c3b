package io.sendwatch.ingest.event;

import java.io.IOException;
import java.util.Comparator;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/** The facts of several sources in one order. More sources may join on the way. */
public final class MergedFacts implements FactSource {
  private static final Comparator<Head> EARLIEST = (a, b) -> Fact.IN_ORDER.compare(a.fact, b.fact);

  private final PriorityQueue<Head> waiting = new PriorityQueue<>(EARLIEST);

  /** Mostly one source gives many facts in a row, so the one in front stays out of the queue. */
  private @Nullable Head leading;

  private static final class Head {
    final FactSource source;
    Fact fact;

    Head(FactSource source, Fact fact) {
      this.source = source;
      this.fact = fact;
    }
  }

  public void add(FactSource source) throws IOException {
    Fact first = source.next();
    if (first != null) {
      waiting.add(new Head(source, first));
      lead(leading);
    }
  }

  /** The fact that {@link #next} would give. */
  public @Nullable Fact peek() {
    return leading == null ? null : leading.fact;
  }

  @Override
  public @Nullable Fact next() throws IOException {
    Head head = leading;
    if (head == null) {
      return null;
    }
    Fact fact = head.fact;
    Fact following = head.source.next();
    if (following != null) {
      head.fact = following;
    }
    lead(following == null ? null : head);
    return fact;
  }

  private void lead(@Nullable Head candidate) {
    Head rival = waiting.peek();
    if (candidate == null) {
      leading = waiting.poll();
    } else if (rival != null && EARLIEST.compare(rival, candidate) < 0) {
      leading = waiting.remove();
      waiting.add(candidate);
    }
  }
}

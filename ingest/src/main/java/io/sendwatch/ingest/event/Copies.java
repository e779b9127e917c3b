package io.sendwatch.ingest.event;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Recognises a line that was met moments ago in another file, or in the journal. Copies of a line
 * share their second, so each second has a table of its own, small enough for the processor's
 * cache.
 */
public final class Copies {
  /** Copies of a line come within the jitter of their files' clocks. */
  private static final long WINDOW = 2 * Micros.MINUTE;

  /** In the order in which they were first met. */
  private final Map<Long, Second> recent = new LinkedHashMap<>();

  private final int capacity;
  private @Nullable Second latest;
  private int size;

  private static final class Second {
    final long number;
    final KeyNumbers keys;
    final List<Fact> facts;
    long reached;

    Second(long number, int expected) {
      this.number = number;
      keys = new KeyNumbers(expected);
      facts = new ArrayList<>(expected);
    }
  }

  public Copies(int capacity) {
    this.capacity = capacity;
  }

  /** The copy of this fact that came first; null if this is it. */
  public @Nullable Fact earlier(Fact fact) {
    Second second = secondOf(fact);
    second.reached = fact.reached();
    int number = second.keys.number(fact.key());
    if (number < second.facts.size()) {
      return second.facts.get(number);
    }
    second.facts.add(fact);
    size++;
    return null;
  }

  private Second secondOf(Fact fact) {
    long number = Micros.second(fact.time());
    if (latest == null || latest.number != number || size > capacity) {
      forgetBefore(fact.reached() - WINDOW);
      int expected = latest == null ? 0 : latest.facts.size();
      latest = recent.computeIfAbsent(number, unused -> new Second(number, expected));
    }
    return latest;
  }

  private void forgetBefore(long time) {
    for (Iterator<Second> seconds = recent.values().iterator(); seconds.hasNext(); ) {
      Second oldest = seconds.next();
      if (oldest.reached >= time && size <= capacity) {
        return;
      }
      size -= oldest.facts.size();
      seconds.remove();
    }
  }
}

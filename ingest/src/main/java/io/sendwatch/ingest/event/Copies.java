package io.sendwatch.ingest.event;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Recognises a line that was met moments ago in another file, or in the journal. */
public final class Copies {
  /** Copies of a line come within the jitter of their files' clocks. */
  private static final long WINDOW_MICROS = 120_000_000;

  private final Map<Long, Fact> recent = new LinkedHashMap<>();
  private final int capacity;

  public Copies(int capacity) {
    this.capacity = capacity;
  }

  /** The copy of this fact that came first; null if this is it. */
  public @Nullable Fact earlier(Fact fact) {
    Iterator<Fact> oldest = recent.values().iterator();
    while (oldest.hasNext()
        && (oldest.next().place().reached() < fact.place().reached() - WINDOW_MICROS
            || recent.size() > capacity)) {
      oldest.remove();
    }
    return recent.putIfAbsent(fact.key(), fact);
  }
}

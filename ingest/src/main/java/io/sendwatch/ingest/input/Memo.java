package io.sendwatch.ingest.input;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;

/** Remembers what a slow function made of texts that a log repeats. It is for one thread. */
public final class Memo<V> {
  /** More than the processes that a large site's servers run at once. */
  private static final int CAPACITY = 16_384;

  /** Longer texts seldom come again, and would take memory. */
  private static final int LONGEST = 300;

  private final Map<String, V> known = new HashMap<>();
  private final Function<String, V> function;

  public Memo(Function<String, V> function) {
    this.function = function;
  }

  public V of(String text) {
    V value = known.get(text);
    return value != null ? value : learn(text);
  }

  private V learn(String text) {
    V value = function.apply(text);
    if (known.size() == CAPACITY) {
      known.clear();
    }
    if (text.length() <= LONGEST) {
      known.put(text, value);
    }
    return value;
  }
}

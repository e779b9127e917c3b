package io.sendwatch.service.store;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;

/** Remembers the latest answers, as far as they fit into so many rows. The last one always does. */
final class Answers<K, V> {
  /** Enough for a day's training days, and a few windows besides. */
  private static final int MOST_ANSWERS = 64;

  /** Of features, that is some 250 MB. */
  private static final long MOST_ROWS = 500_000;

  private final Map<K, V> answers = new LinkedHashMap<>(MOST_ANSWERS, 0.75f, true);
  private final ToIntFunction<V> rows;

  Answers(ToIntFunction<V> rows) {
    this.rows = rows;
  }

  V get(K question, Supplier<V> answer) {
    V known = answers.get(question);
    if (known != null) {
      return known;
    }
    while (answers.size() >= MOST_ANSWERS
        || answers.values().stream().mapToLong(rows::applyAsInt).sum() > MOST_ROWS) {
      answers.remove(answers.keySet().iterator().next());
    }
    V found = answer.get();
    answers.put(question, found);
    return found;
  }
}

package io.sendwatch.service.console;

import io.sendwatch.core.SendwatchException;
import io.sendwatch.core.Words;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A user's Cypher, with the values of its parameters. */
public record Query(String cypher, Map<String, @Nullable Object> parameters) {
  /** Planning cannot be stopped halfway, and its cost grows with the text. */
  private static final int MAX_LENGTH = 20_000;

  public Query {
    if (cypher.isBlank()) {
      throw new SendwatchException("The query is empty.");
    }
    if (cypher.length() > MAX_LENGTH) {
      throw new SendwatchException(
          "A query has at most "
              + Words.number(MAX_LENGTH)
              + " characters. Pass long lists as parameters.");
    }
  }

  public static Query of(String cypher) {
    return new Query(cypher, Map.of());
  }

  /** With these parameters added, or in place of those of the same names. */
  public Query with(Map<String, ? extends @Nullable Object> values) {
    Map<String, @Nullable Object> merged = new LinkedHashMap<>(parameters);
    merged.putAll(values);
    return new Query(cypher, merged);
  }
}

package io.sendwatch.service.console;

import com.fasterxml.jackson.core.JsonProcessingException;
import io.sendwatch.service.export.Json;
import java.io.UncheckedIOException;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A query on offer in the console.
 *
 * @param author who saved it; null if it comes with Sendwatch
 */
public record NamedQuery(
    String name,
    String description,
    String cypher,
    Map<String, @Nullable Object> parameters,
    @Nullable String author) {

  public Query query() {
    return new Query(cypher, parameters);
  }

  /** Parameters from the JSON object that they are kept as. */
  static Map<String, @Nullable Object> parameters(String json) {
    try {
      return Json.MAPPER.readerForMapOf(Object.class).readValue(json);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }
}

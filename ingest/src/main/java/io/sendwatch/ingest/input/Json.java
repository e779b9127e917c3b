package io.sendwatch.ingest.input;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import org.jspecify.annotations.Nullable;

/** Lines that each hold a JSON object. */
public final class Json {
  private static final ObjectMapper MAPPER =
      new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

  private Json() {}

  /** Null unless the line is one whole object. */
  public static @Nullable JsonNode object(String line) {
    try {
      JsonNode value = MAPPER.readTree(line);
      return value.isObject() ? value : null;
    } catch (JsonProcessingException e) {
      return null;
    }
  }
}

package io.sendwatch.service.export;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.sendwatch.core.Numbers;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A cell is null, text, a number, a boolean, or a list or map of those. */
public final class Cells {
  private Cells() {}

  /** Numbers in full and without an exponent, lists and maps as JSON, and null as nothing. */
  public static String text(@Nullable Object cell) {
    if (cell instanceof Double number && Double.isFinite(number)) {
      return Numbers.plain(number);
    }
    return cell instanceof List || cell instanceof Map ? json(cell) : Objects.toString(cell, "");
  }

  public static String json(Object cell) {
    try {
      return Json.MAPPER.writeValueAsString(cell);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** In a class of its own, so that only JSON output pays for loading Jackson. */
  private static final class Json {
    static final ObjectMapper MAPPER = new ObjectMapper();
  }
}

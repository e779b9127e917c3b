package io.sendwatch.service.web;

import io.javalin.http.Context;
import io.sendwatch.core.Numbers;
import io.sendwatch.core.Window;
import io.sendwatch.ranking.Models;
import java.time.LocalDate;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A query parameter, defined once for reading it and for describing it.
 *
 * @param type its JSON Schema type
 * @param usual the text that stands in when it is absent; null if it is required
 * @param parser throws IllegalArgumentException for a bad value
 */
record Parameter<T>(
    String name,
    String type,
    @Nullable String usual,
    String description,
    Function<String, T> parser) {

  static final Parameter<LocalDate> DAY =
      required("day", "The day, as 2026-03-15.", Window::parseDay);

  static final Parameter<String> MODEL =
      optional(
          "model",
          Models.DEFAULT,
          "The model whose ranking is meant.",
          name -> Models.choose(name).name());

  static <T> Parameter<T> required(String name, String description, Function<String, T> parser) {
    return new Parameter<>(name, "string", null, description, parser);
  }

  static <T> Parameter<T> optional(
      String name, String usual, String description, Function<String, T> parser) {
    return new Parameter<>(name, "string", usual, description, parser);
  }

  /** Any text; empty if it is absent. */
  static Parameter<String> text(String name, String description) {
    return optional(name, "", description, String::strip);
  }

  static Parameter<Integer> whole(String name, int usual, int least, int most, String description) {
    return new Parameter<>(
        name,
        "integer",
        String.valueOf(usual),
        description + " From " + least + " to " + most + ".",
        text -> Numbers.whole(text, least, most));
  }

  /** The number of days that end with the day. */
  static Parameter<Integer> window(int usual) {
    return whole("window", usual, 1, Window.MAX_DAYS, "The number of days, ending with the day.");
  }

  T in(Context request) {
    String given = request.queryParam(name);
    return Requests.parsed(given != null ? given : usual, name, parser);
  }
}

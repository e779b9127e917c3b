package io.sendwatch.procedures;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A procedure's {@code config} map. A misspelt key or a value of the wrong type is an error. */
final class ConfigArgument {
  private final Map<String, Object> values;

  ConfigArgument(@Nullable Map<String, Object> values, List<String> keys) {
    this.values = values == null ? Map.of() : values;
    for (String key : this.values.keySet()) {
      if (!keys.contains(key)) {
        throw new IllegalArgumentException(
            "config has no key '" + key + "'; its keys are " + String.join(", ", keys));
      }
    }
  }

  long integer(String key, long otherwise) {
    return value(key, Long.class, "a whole number", otherwise);
  }

  double number(String key, double otherwise) {
    return value(key, Number.class, "a number", otherwise).doubleValue();
  }

  boolean flag(String key, boolean otherwise) {
    return value(key, Boolean.class, "true or false", otherwise);
  }

  String text(String key, String otherwise) {
    return value(key, String.class, "text", otherwise);
  }

  /** Empty if the key is absent. */
  List<String> texts(String key) {
    List<?> items = value(key, List.class, "a list of text", List.of());
    return items.stream()
        .map(item -> checked("each of " + key, item, String.class, "text"))
        .toList();
  }

  private <T> T value(String key, Class<T> type, String expected, T otherwise) {
    return values.containsKey(key) ? checked(key, values.get(key), type, expected) : otherwise;
  }

  private static <T> T checked(
      String name, @Nullable Object value, Class<T> type, String expected) {
    if (!type.isInstance(value)) {
      throw new IllegalArgumentException(
          name
              + " must be "
              + expected
              + ", not "
              + (value instanceof String ? "'" + value + "'" : value));
    }
    return type.cast(value);
  }
}

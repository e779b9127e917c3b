package io.sendwatch.service.console;

import io.sendwatch.core.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.neo4j.driver.Record;
import org.neo4j.driver.Value;
import org.neo4j.driver.types.Entity;
import org.neo4j.driver.types.Path;

/** The driver's values as the cells of a table. */
public final class PlainValues {
  private PlainValues() {}

  /** Nodes and relationships become their properties, paths lists of those, and dates text. */
  public static List<@Nullable Object> of(Record row) {
    return list(row.values().stream().map(Value::asObject).toList());
  }

  static Map<String, @Nullable Object> map(Map<?, ?> values) {
    Map<String, @Nullable Object> sorted = new TreeMap<>();
    values.forEach((key, value) -> sorted.put(key.toString(), plain(value)));
    return sorted;
  }

  /** A path's nodes and relationships, in order. */
  static List<Entity> steps(Path path) {
    List<Entity> steps = new ArrayList<>(List.of(path.start()));
    path.forEach(segment -> steps.addAll(List.of(segment.relationship(), segment.end())));
    return steps;
  }

  private static List<@Nullable Object> list(Iterable<?> values) {
    List<@Nullable Object> list = new ArrayList<>();
    values.forEach(value -> list.add(plain(value)));
    return list;
  }

  private static @Nullable Object plain(@Nullable Object value) {
    if (value == null
        || value instanceof String
        || value instanceof Number
        || value instanceof Boolean) {
      return value;
    } else if (value instanceof Entity entity) {
      return map(entity.asMap());
    } else if (value instanceof Map<?, ?> map) {
      return map(map);
    } else if (value instanceof Path path) {
      return list(steps(path));
    } else if (value instanceof Iterable<?> list) {
      return list(list);
    }
    return value instanceof byte[] bytes
        ? "<" + Words.count(bytes.length, "byte") + ">"
        : value.toString();
  }
}

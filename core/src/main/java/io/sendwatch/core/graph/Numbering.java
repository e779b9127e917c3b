package io.sendwatch.core.graph;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Gives each distinct value the next number, from 0. */
final class Numbering<T> {
  private final Map<T, Integer> numbers = new HashMap<>();
  private final List<T> values = new ArrayList<>();

  int number(T value) {
    Integer known = numbers.get(value);
    if (known != null) {
      return known;
    }
    numbers.put(value, values.size());
    values.add(value);
    return values.size() - 1;
  }

  /** The value's number, or -1 if it has none. */
  int find(T value) {
    return numbers.getOrDefault(value, -1);
  }

  T value(int number) {
    return values.get(number);
  }

  int size() {
    return values.size();
  }
}

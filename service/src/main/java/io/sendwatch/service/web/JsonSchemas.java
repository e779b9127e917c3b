package io.sendwatch.service.web;

import io.sendwatch.core.Words;
import java.lang.reflect.AnnotatedArrayType;
import java.lang.reflect.AnnotatedParameterizedType;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.AnnotatedWildcardType;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * JSON Schemas for the records that routes take and answer with, as {@link Requests#JSON} writes
 * them.
 */
final class JsonSchemas {
  private static final Map<String, Object> ANYTHING = Map.of();

  private final Map<String, Object> named = new TreeMap<>();

  /** The schemas that {@link #of} has referred to so far. */
  Map<String, Object> named() {
    return named;
  }

  Map<String, Object> of(Class<?> type) {
    if (type.isRecord()) {
      // With its outer class, since several have a record of one name.
      String name = type.getName().substring(type.getPackageName().length() + 1).replace('$', '.');
      // The name is taken first, so that a record may contain itself.
      if (named.putIfAbsent(name, ANYTHING) == null) {
        named.put(name, object(type, Map.of()));
      }
      return Map.of("$ref", "#/components/schemas/" + name);
    }
    if (type.isEnum()) {
      return Map.of(
          "type",
          "string",
          "enum",
          Stream.of(type.getEnumConstants()).map(c -> Words.of((Enum<?>) c)).toList());
    }
    return switch (type.getSimpleName()) {
      case "String" -> Map.of("type", "string");
      case "boolean", "Boolean" -> Map.of("type", "boolean");
      case "int", "Integer", "long", "Long" -> Map.of("type", "integer");
      case "float", "Float", "double", "Double", "Number" -> Map.of("type", "number");
      case "LocalDate" -> Map.of("type", "string", "format", "date");
      case "Instant", "OffsetDateTime", "ZonedDateTime" ->
          Map.of("type", "string", "format", "date-time");
      case "Object" -> ANYTHING;
      default -> throw new IllegalArgumentException(type + " has no JSON Schema");
    };
  }

  /**
   * @param variables the schemas of the record's type arguments
   */
  private Map<String, Object> object(Class<?> record, Map<Type, Map<String, Object>> variables) {
    Map<String, Object> properties = new LinkedHashMap<>();
    List<String> required = new ArrayList<>();
    for (RecordComponent field : record.getRecordComponents()) {
      properties.put(field.getName(), orNull(field.getAnnotatedType(), variables));
      if (Requests.isRequired(field)) {
        required.add(field.getName());
      }
    }
    return Map.of("type", "object", "properties", properties, "required", required);
  }

  private Map<String, Object> orNull(AnnotatedType type, Map<Type, Map<String, Object>> variables) {
    Map<String, Object> schema = present(type, variables);
    return type.isAnnotationPresent(Nullable.class) && !schema.isEmpty()
        ? Map.of("anyOf", List.of(schema, Map.of("type", "null")))
        : schema;
  }

  private Map<String, Object> present(
      AnnotatedType type, Map<Type, Map<String, Object>> variables) {
    if (type instanceof AnnotatedArrayType array) {
      return Map.of(
          "type", "array", "items", orNull(array.getAnnotatedGenericComponentType(), variables));
    } else if (type instanceof AnnotatedWildcardType wildcard) {
      return orNull(wildcard.getAnnotatedUpperBounds()[0], variables);
    } else if (type instanceof AnnotatedParameterizedType generic) {
      return generic(
          (Class<?>) ((ParameterizedType) generic.getType()).getRawType(),
          Stream.of(generic.getAnnotatedActualTypeArguments())
              .map(argument -> orNull(argument, variables))
              .toList());
    }
    return type.getType() instanceof Class<?> plain
        ? of(plain)
        : variables.getOrDefault(type.getType(), ANYTHING);
  }

  private Map<String, Object> generic(Class<?> type, List<Map<String, Object>> arguments) {
    if (Collection.class.isAssignableFrom(type)) {
      return Map.of("type", "array", "items", arguments.get(0));
    } else if (Map.class.isAssignableFrom(type)) {
      return Map.of("type", "object", "additionalProperties", arguments.get(1));
    } else if (!type.isRecord()) {
      throw new IllegalArgumentException(type + " has no JSON Schema");
    }
    Map<Type, Map<String, Object>> variables = new HashMap<>();
    TypeVariable<?>[] names = type.getTypeParameters();
    IntStream.range(0, names.length).forEach(i -> variables.put(names[i], arguments.get(i)));
    return object(type, variables);
  }
}

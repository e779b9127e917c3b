package io.sendwatch.service.web;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.exc.InvalidFormatException;
import io.javalin.http.BadRequestResponse;
import io.javalin.http.Context;
import io.javalin.http.UnsupportedMediaTypeResponse;
import io.sendwatch.core.Words;
import io.sendwatch.service.export.Json;
import java.lang.reflect.RecordComponent;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the parts of a request. Whatever is wrong with one is a 4xx that says so. */
final class Requests {

  private Requests() {}

  /**
   * Another site's form cannot send this content type, so demanding it also stops forged requests.
   */
  static <T> T body(Context request, Class<T> type) {
    if (!isJson(request)) {
      throw new UnsupportedMediaTypeResponse("Send the body as application/json.");
    }
    try {
      JsonNode json = Json.MAPPER.readTree(request.body());
      T body = required(Json.MAPPER.treeToValue(json, type), "a JSON object");
      for (RecordComponent field : type.getRecordComponents()) {
        if (isRequired(field)
            && !field.getType().isPrimitive()
            && !json.hasNonNull(field.getName())) {
          throw new BadRequestResponse("The request needs " + field.getName() + ".");
        }
      }
      return body;
    } catch (InvalidFormatException e) {
      throw new BadRequestResponse(wrongValue(e));
    } catch (JsonProcessingException e) {
      List<String> fields =
          Stream.of(type.getRecordComponents()).map(field -> field.getName()).toList();
      throw new BadRequestResponse(
          "The body must be a JSON object with the fields " + String.join(", ", fields) + ".");
    }
  }

  static boolean isJson(Context request) {
    return Objects.requireNonNullElse(request.contentType(), "").startsWith("application/json");
  }

  static boolean isRequired(RecordComponent field) {
    return !field.getAnnotatedType().isAnnotationPresent(Nullable.class);
  }

  private static String wrongValue(InvalidFormatException e) {
    String field = e.getPath().isEmpty() ? "the body" : e.getPath().get(0).getFieldName();
    Object[] choices = e.getTargetType().getEnumConstants();
    return "'"
        + e.getValue()
        + "' is no value for "
        + field
        + (choices == null
            ? ""
            : Stream.of(choices)
                .map(choice -> Words.of((Enum<?>) choice))
                .collect(Collectors.joining(", ", "; use one of ", "")))
        + ".";
  }

  static <T> T required(@Nullable T value, String name) {
    if (value == null) {
      throw new BadRequestResponse("The request needs " + name + ".");
    }
    return value;
  }

  /** A required value, through a parser that throws IllegalArgumentException. */
  static <T> T parsed(@Nullable String text, String name, Function<String, T> parser) {
    try {
      return parser.apply(required(text, name));
    } catch (IllegalArgumentException e) {
      throw new BadRequestResponse(name + ": " + e.getMessage() + ".");
    }
  }
}

package io.sendwatch.service.web;

import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.stream.Stream;

/** A route as lines: one for itself, and one for each parameter and each field of its JSON. */
final class RouteLines {
  private RouteLines() {}

  static Stream<String> of(Route route) {
    return Stream.of(
            Stream.of(route.role() == null ? "is open" : "needs " + route.role().word()),
            route.parameters().stream().map(parameter -> "?" + parameter.name()),
            fields("takes ", route.body()),
            fields("answers ", route.answer()))
        .flatMap(
            rests -> rests.map(rest -> route.method().name() + " " + route.path() + " " + rest));
  }

  private static Stream<String> fields(String prefix, Type type) {
    if (type instanceof ParameterizedType container) {
      return Stream.of(container.getActualTypeArguments())
          .flatMap(element -> fields(prefix, element));
    }
    if (!(type instanceof Class<?> kind) || !kind.isRecord()) {
      return Stream.empty();
    }
    return Stream.of(kind.getRecordComponents())
        .flatMap(
            field ->
                Stream.concat(
                    Stream.of(prefix + field.getName()),
                    fields(prefix + field.getName() + ".", field.getGenericType())));
  }
}

package io.sendwatch.service.web;

import static java.util.Objects.requireNonNullElse;

import io.sendwatch.service.team.Role;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/** The OpenAPI 3.1 description of some routes. */
final class OpenApi {
  private static final String JSON = "application/json";

  private final JsonSchemas schemas = new JsonSchemas();

  private OpenApi() {}

  /** The routes, and one more that describes them all. */
  static List<Route> withDescription(List<Route> routes) {
    List<Route> all = new ArrayList<>(routes);
    all.add(
        Route.get("/api/openapi.json", Role.VIEWER, "This description of the API.")
            .writes(JSON, request -> request.json(new OpenApi().document(all))));
    return List.copyOf(all);
  }

  private Map<String, Object> document(List<Route> routes) {
    Map<String, Map<String, Object>> paths = new TreeMap<>();
    for (Route route : routes) {
      paths
          .computeIfAbsent(route.path(), path -> new TreeMap<>())
          .put(method(route), operation(route));
    }
    String version =
        requireNonNullElse(OpenApi.class.getPackage().getImplementationVersion(), "unreleased");
    Map<String, Object> logins =
        Map.of(
            "token", Map.of("type", "http", "scheme", "bearer"),
            "session",
                Map.of(
                    "type", "apiKey",
                    "in", "cookie",
                    "name", "sendwatch8425",
                    "description", "Set by /api/login. The name ends in the server's port."));
    Map<String, Object> document = new LinkedHashMap<>();
    document.put("openapi", "3.1.0");
    document.put("info", Map.of("title", "Sendwatch", "version", version));
    document.put("paths", paths);
    document.put("components", Map.of("schemas", schemas.named(), "securitySchemes", logins));
    return document;
  }

  private Map<String, Object> operation(Route route) {
    Map<String, Object> operation = new LinkedHashMap<>();
    operation.put(
        "operationId",
        method(route) + route.path().replaceFirst("^/api", "").replaceAll("\\W+", "_"));
    operation.put("summary", route.summary());
    Role role = route.role();
    operation.put(
        "security",
        role == null
            ? List.of()
            : List.of(
                Map.of("token", List.of(role.word())), Map.of("session", List.of(role.word()))));
    operation.put("parameters", route.parameters().stream().map(OpenApi::parameter).toList());
    Class<?> body = route.body();
    if (body != null) {
      operation.put(
          "requestBody",
          Map.of(
              "required",
              true,
              "content",
              body == byte[].class ? Map.of("application/octet-stream", Map.of()) : json(body)));
    }
    operation.put("responses", responses(route));
    return operation;
  }

  private Map<String, Object> responses(Route route) {
    Map<String, Object> responses = new TreeMap<>();
    Class<?> answer = route.answer();
    if (route.contentType().isEmpty()) {
      responses.put("204", Map.of("description", "Done."));
    } else {
      responses.put(
          "200",
          Map.of(
              "description",
              "Done.",
              "content",
              answer == null ? Map.of(route.contentType(), Map.of()) : json(answer)));
    }
    responses.put(
        "4XX",
        Map.of(
            "description", "Refused, with the cause.", "content", json(WebServer.Failure.class)));
    return responses;
  }

  private Map<String, Object> json(Class<?> type) {
    return Map.of(JSON, Map.of("schema", schemas.of(type)));
  }

  private static Map<String, Object> parameter(Parameter<?> parameter) {
    Map<String, Object> schema = new LinkedHashMap<>(Map.of("type", parameter.type()));
    String usual = parameter.usual();
    if (usual != null && !usual.isEmpty()) {
      schema.put(
          "default",
          switch (parameter.type()) {
            case "integer", "number" -> new BigDecimal(usual);
            case "boolean" -> Boolean.valueOf(usual);
            default -> usual;
          });
    }
    return Map.of(
        "name",
        parameter.name(),
        "in",
        "query",
        "required",
        usual == null,
        "description",
        parameter.description(),
        "schema",
        schema);
  }

  private static String method(Route route) {
    return route.method().name().toLowerCase(Locale.ROOT);
  }
}

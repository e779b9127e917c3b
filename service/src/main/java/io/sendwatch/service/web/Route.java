package io.sendwatch.service.web;

import io.javalin.http.Context;
import io.javalin.http.Handler;
import io.javalin.http.HandlerType;
import io.javalin.http.HttpStatus;
import io.sendwatch.service.team.Role;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One operation of the API: all that serving it, guarding it and describing it take. */
final class Route {
  private final HandlerType method;
  private final String path;
  private final @Nullable Role role;
  private final String summary;
  private final List<Parameter<?>> parameters = new ArrayList<>();
  private @Nullable Class<?> body;
  private @Nullable Class<?> answer;
  private @Nullable String auditedAs;
  private String contentType = "";
  private Handler handler = request -> request.status(HttpStatus.NO_CONTENT);

  private Route(HandlerType method, String path, @Nullable Role role, String summary) {
    this.method = method;
    this.path = path;
    this.role = role;
    this.summary = summary;
  }

  static Route get(String path, Role role, String summary) {
    return new Route(HandlerType.GET, path, role, summary);
  }

  static Route post(String path, Role role, String summary) {
    return new Route(HandlerType.POST, path, role, summary);
  }

  /** A route that needs no login. */
  static Route open(HandlerType method, String path, String summary) {
    return new Route(method, path, null, summary);
  }

  /** Work that may throw what Javalin's handlers may. */
  interface Work<T> {
    T on(Context request) throws Exception;
  }

  /** The same, given the request's body. */
  interface WorkOn<B, T> {
    T on(Context request, B body) throws Exception;
  }

  /** The same, with no result. */
  interface Deed<B> {
    void on(Context request, B body) throws Exception;
  }

  /** Puts each successful call in the audit log, with its query string and its JSON body. */
  Route audited(String action) {
    auditedAs = action;
    return this;
  }

  /** Its body is a file, which the work reads from the request. */
  Route takesFile() {
    body = byte[].class;
    return this;
  }

  Route with(Parameter<?>... more) {
    parameters.addAll(List.of(more));
    return this;
  }

  /** Answers with a record, as JSON. */
  <T> Route answers(Class<T> type, Work<T> work) {
    answer = type;
    contentType = "application/json";
    handler = request -> request.json(work.on(request));
    return this;
  }

  /** Takes a record and answers with another, both as JSON. */
  <B, T> Route takes(Class<B> bodyType, Class<T> type, WorkOn<B, T> work) {
    body = bodyType;
    return answers(type, request -> work.on(request, Requests.body(request, bodyType)));
  }

  /** Writes its own answer, of this content type. */
  Route writes(String type, Handler writer) {
    contentType = type;
    handler = request -> writer.handle(request.contentType(type));
    return this;
  }

  /** Takes a record as JSON and writes its own answer, of this content type. */
  <B> Route writes(Class<B> bodyType, String type, Deed<B> writer) {
    body = bodyType;
    return writes(type, request -> writer.on(request, Requests.body(request, bodyType)));
  }

  /** Takes a record as JSON, and answers 204. */
  <B> Route takes(Class<B> bodyType, Deed<B> deed) {
    body = bodyType;
    return does(request -> deed.on(request, Requests.body(request, bodyType)));
  }

  /** Answers 204. */
  Route does(Handler deed) {
    handler =
        request -> {
          deed.handle(request);
          request.status(HttpStatus.NO_CONTENT);
        };
    return this;
  }

  @Nullable String auditedAs() {
    return auditedAs;
  }

  HandlerType method() {
    return method;
  }

  String path() {
    return path;
  }

  /** The least role that may call it; null if it needs no login. */
  @Nullable Role role() {
    return role;
  }

  String summary() {
    return summary;
  }

  List<Parameter<?>> parameters() {
    return parameters;
  }

  /** A record, or {@code byte[]} for a file. */
  @Nullable Class<?> body() {
    return body;
  }

  @Nullable Class<?> answer() {
    return answer;
  }

  /** Empty if the answer has no content. */
  String contentType() {
    return contentType;
  }

  Handler handler() {
    return handler;
  }
}

package io.sendwatch.service.web;

import static java.util.Objects.requireNonNull;

import io.javalin.http.Context;
import io.sendwatch.service.team.AuditLog;
import io.sendwatch.service.team.Role;
import org.jspecify.annotations.Nullable;

/**
 * Who made a request.
 *
 * @param name a user's, or {@code token:} and a token's
 * @param address the client's IP
 */
record Caller(String name, Role role, String address) {
  private static final String ATTRIBUTE = Caller.class.getName();

  /** For a request that the guard has let through to a route with a role. */
  static Caller of(Context request) {
    return requireNonNull(find(request));
  }

  static @Nullable Caller find(Context request) {
    return request.attribute(ATTRIBUTE);
  }

  void attachTo(Context request) {
    request.attribute(ATTRIBUTE, this);
  }

  /** Puts what it did in the audit log. */
  void note(AuditLog log, String action, String detail) {
    log.add(name, address, action, detail);
  }
}

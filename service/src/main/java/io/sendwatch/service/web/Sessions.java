package io.sendwatch.service.web;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.javalin.http.Context;
import io.javalin.http.Cookie;
import io.javalin.http.SameSite;
import io.sendwatch.service.database.Secrets;
import io.sendwatch.service.team.PasswordHash;
import io.sendwatch.service.team.Users;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** Who is logged in, by cookie. Sessions are in memory, so a restart ends them. */
final class Sessions {
  /** A working day. */
  private static final Duration LIFE = Duration.ofHours(12);

  private final Users users;
  private final ReverseProxy proxy;
  private final Map<String, Session> sessions = new ConcurrentHashMap<>();

  private record Session(String user, PasswordHash password, Instant ends) {
    boolean isOver() {
      return Instant.now().isAfter(ends);
    }
  }

  Sessions(Users users, ReverseProxy proxy) {
    this.users = users;
    this.proxy = proxy;
  }

  /** Starts a session that lasts only as long as the user has this password. */
  void start(Context request, Users.Entry user) {
    sessions.remove(secret(request));
    sessions.values().removeIf(Session::isOver);
    String secret = Secrets.generate();
    sessions.put(
        secret,
        new Session(user.name(), requireNonNull(user.password()), Instant.now().plus(LIFE)));
    Cookie cookie = new Cookie(cookieName(request), secret);
    cookie.setHttpOnly(true);
    cookie.setSameSite(SameSite.STRICT);
    cookie.setSecure(proxy.isSecure(request));
    request.cookie(cookie);
  }

  void end(Context request) {
    sessions.remove(secret(request));
    request.removeCookie(cookieName(request));
  }

  /** The user as they are now, so that a new role holds from the next request. */
  Optional<Users.Entry> user(Context request) {
    Session session = sessions.get(secret(request));
    return session == null || session.isOver()
        ? Optional.empty()
        : users.find(session.user()).filter(user -> session.password().equals(user.password()));
  }

  private static String secret(Context request) {
    return requireNonNullElse(request.cookie(cookieName(request)), "");
  }

  /** Browsers share cookies among a host's ports, and the demo may run beside a real store. */
  private static String cookieName(Context request) {
    return "sendwatch" + request.req().getLocalPort();
  }
}

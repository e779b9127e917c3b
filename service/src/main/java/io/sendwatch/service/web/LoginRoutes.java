package io.sendwatch.service.web;

import static java.util.Objects.requireNonNull;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.Cookie;
import io.javalin.http.ForbiddenResponse;
import io.javalin.http.HandlerType;
import io.javalin.http.HttpStatus;
import io.javalin.http.SameSite;
import io.javalin.http.UnauthorizedResponse;
import io.sendwatch.service.database.Secrets;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Logging in and out, and the guard in front of everything else under {@code /api/}. */
final class LoginRoutes {
  private static final String LOGIN = "/api/login";
  private static final String BEARER = "Bearer ";
  private static final String USER = "user";

  /** A working day. Sessions are in memory, so a restart ends them too. */
  private static final Duration SESSION_LIFE = Duration.ofHours(12);

  private final Users users;
  private final IngestToken ingestToken;
  private final Map<String, Session> sessions = new ConcurrentHashMap<>();

  private record Session(String user, String credential, Instant ends) {
    boolean isOver() {
      return Instant.now().isAfter(ends);
    }
  }

  record Login(@Nullable String user, @Nullable String password) {}

  LoginRoutes(Users users, IngestToken ingestToken) {
    this.users = users;
    this.ingestToken = ingestToken;
  }

  /** The name of the user who made a request. */
  static String user(Context request) {
    return requireNonNull(request.attribute(USER));
  }

  void addTo(RoutesConfig routes) {
    routes.before("/api/*", this::guard);
    routes.post(LOGIN, this::logIn);
    routes.post("/api/logout", this::logOut);
    routes.get("/api/session", request -> request.json(Map.of(USER, user(request))));
  }

  private void guard(Context request) throws IOException {
    if (request.path().equals(LOGIN) || isShipper(request)) {
      return;
    }
    Session session = sessions.get(token(request));
    if (session == null
        || session.isOver()
        || !session.credential().equals(users.credential(session.user()))) {
      throw new UnauthorizedResponse("Log in first.");
    }
    // SameSite counts another port of this host as our site, and an upload can have any content
    // type.
    if (request.method().equals(HandlerType.POST)
        && !Objects.requireNonNullElse(request.header("Sec-Fetch-Site"), "same-origin")
            .equals("same-origin")) {
      throw new ForbiddenResponse("Another site may not send this.");
    }
    request.attribute(USER, session.user());
  }

  private boolean isShipper(Context request) throws IOException {
    String authorization = Objects.requireNonNullElse(request.header("Authorization"), "");
    return request.path().equals(UploadRoutes.PATH)
        && authorization.startsWith(BEARER)
        && ingestToken.accepts(authorization.substring(BEARER.length()).strip());
  }

  private void logIn(Context request) {
    Login login = Requests.body(request, Login.class);
    String user = Requests.required(login.user(), "user");
    if (!users.accepts(user, Requests.required(login.password(), "password"))) {
      throw new UnauthorizedResponse("The user or the password is wrong.");
    }
    sessions.values().removeIf(Session::isOver);
    String token = Secrets.generate();
    sessions.put(
        token, new Session(user, users.credential(user), Instant.now().plus(SESSION_LIFE)));
    Cookie cookie = new Cookie(cookieName(request), token);
    cookie.setHttpOnly(true);
    cookie.setSameSite(SameSite.STRICT);
    request.cookie(cookie).json(Map.of(USER, user));
  }

  private void logOut(Context request) {
    sessions.remove(token(request));
    request.removeCookie(cookieName(request)).status(HttpStatus.NO_CONTENT);
  }

  private static String token(Context request) {
    return Objects.requireNonNullElse(request.cookie(cookieName(request)), "");
  }

  /** Browsers share cookies among a host's ports, and the demo may run beside a real store. */
  private static String cookieName(Context request) {
    return "sendwatch" + request.req().getLocalPort();
  }
}

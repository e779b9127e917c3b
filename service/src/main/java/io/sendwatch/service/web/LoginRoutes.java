package io.sendwatch.service.web;

import io.javalin.http.Context;
import io.javalin.http.ForbiddenResponse;
import io.javalin.http.HandlerType;
import io.javalin.http.TooManyRequestsResponse;
import io.javalin.http.UnauthorizedResponse;
import io.sendwatch.core.Words;
import io.sendwatch.service.team.PasswordHash;
import io.sendwatch.service.team.Role;
import io.sendwatch.service.team.SingleToken;
import io.sendwatch.service.team.Team;
import io.sendwatch.service.team.Users;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** Logging in and out, and changing one's own password. */
final class LoginRoutes {
  private final Team team;
  private final Sessions sessions;
  private final ReverseProxy proxy;
  private final LoginThrottle throttle = new LoginThrottle(Clock.systemUTC());

  record Login(String user, String password) {}

  record Session(String user, Role role) {}

  record PasswordChange(String current, String replacement) {}

  LoginRoutes(Team team, Sessions sessions, ReverseProxy proxy) {
    this.team = team;
    this.sessions = sessions;
    this.proxy = proxy;
  }

  List<Route> routes() {
    return List.of(
        Route.open(
                HandlerType.POST,
                "/api/login",
                "Sets a session cookie, good for 12 hours or until a restart.")
            .takes(Login.class, Session.class, this::logIn),
        Route.post("/api/logout", Role.VIEWER, "Ends the session.").does(sessions::end),
        Route.get("/api/session", Role.VIEWER, "Who the caller is.")
            .answers(
                Session.class,
                request -> new Session(Caller.of(request).name(), Caller.of(request).role())),
        Route.post(
                "/api/password",
                Role.VIEWER,
                "Changes the caller's password, and ends their other sessions.")
            .takes(PasswordChange.class, this::changePassword));
  }

  private Session logIn(Context request, Login login) {
    Users.Entry user =
        verified(request, Users.folded(login.user()), login.password())
            .orElseThrow(() -> new UnauthorizedResponse("The user or the password is wrong."));
    team.audit().add(user.name(), proxy.clientAddress(request), "log in", "");
    sessions.start(request, user);
    return new Session(user.name(), user.role());
  }

  private void changePassword(Context request, PasswordChange change) {
    String name = Caller.of(request).name();
    if (verified(request, name, change.current()).isEmpty()) {
      throw new ForbiddenResponse("The current password is wrong.");
    }
    team.users().setPassword(name, change.replacement().strip());
    Caller.of(request).note(team.audit(), "change password", "");
    team.users().find(name).ifPresent(user -> sessions.start(request, user));
  }

  /** An unknown name takes as long as a wrong password, and is throttled in the same way. */
  private Optional<Users.Entry> verified(Context request, String name, String password) {
    Optional<Users.Entry> user = team.users().find(name);
    PasswordHash hash = user.map(Users.Entry::password).orElse(PasswordHash.NONE);
    String address = proxy.clientAddress(request);
    // With the salt in it, a new password also lifts the user's block.
    String target = SingleToken.hash(name + " " + hash.salt());
    Optional<Duration> wait = throttle.attempt(target, address);
    if (wait.isPresent()) {
      request.header("Retry-After", String.valueOf(wait.get().toSeconds() + 1));
      throw new TooManyRequestsResponse(
          "Too many wrong passwords. Try again in "
              + Words.count(wait.get().toMinutes() + 1, "minute")
              + ".");
    }
    if (!hash.matches(password.strip())) {
      // An unknown name is not recorded, since it may be a password in the wrong field.
      team.audit().add(user.isPresent() ? name : "", address, "wrong password", "");
      return Optional.empty();
    }
    throttle.succeeded(target, address);
    return user;
  }
}

package io.sendwatch.service.web;

import io.javalin.http.Context;
import io.sendwatch.service.team.AuditLog;
import io.sendwatch.service.team.Role;
import io.sendwatch.service.team.Team;
import io.sendwatch.service.team.Tokens;
import io.sendwatch.service.team.Users;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Users, tokens and the audit log. */
final class TeamRoutes {
  private static final Parameter<String> USER = Parameter.text("user", "Only this user's entries.");
  private static final Parameter<String> TEXT =
      Parameter.text("text", "Only entries whose action or detail holds this.");
  private static final Parameter<Integer> LIMIT =
      Parameter.whole("limit", 100, 1, 1000, "How many entries.");

  private final Team team;

  record Assignees(List<String> names) {}

  record UserList(List<Users.User> users) {}

  record TokenList(List<Tokens.Token> tokens) {}

  record Entries(List<AuditLog.Entry> entries) {}

  record NewUser(String name, Role role, boolean signOnOnly) {}

  record NewRole(String name, Role role) {}

  record NewToken(String name, Role role, @Nullable Integer days) {}

  record Name(String name) {}

  /** Shown only this once. Null for a user without a password. */
  record Secret(@Nullable String secret) {}

  TeamRoutes(Team team) {
    this.team = team;
  }

  List<Route> routes() {
    Users users = team.users();
    Tokens tokens = team.tokens();
    return List.of(
        Route.get("/api/team", Role.VIEWER, "The users who can be assigned work.")
            .answers(Assignees.class, request -> new Assignees(users.assignable())),
        Route.get("/api/users", Role.ADMIN, "Every user.")
            .answers(UserList.class, request -> new UserList(users.all())),
        Route.post("/api/users", Role.ADMIN, "Adds a user, and answers with their first password.")
            .takes(NewUser.class, Secret.class, (request, user) -> add(user))
            .audited("add user"),
        Route.post("/api/users/role", Role.ADMIN, "Changes a user's role.")
            .takes(NewRole.class, (request, body) -> users.setRole(name(body.name()), body.role()))
            .audited("change role"),
        Route.post(
                "/api/users/password",
                Role.ADMIN,
                "Gives a user a new password, and ends their sessions.")
            .takes(
                Name.class,
                Secret.class,
                (request, body) -> new Secret(users.resetPassword(name(body.name()))))
            .audited("reset password"),
        Route.post("/api/users/remove", Role.ADMIN, "Removes a user. Their labels stay.")
            .takes(Name.class, (request, body) -> users.remove(name(body.name())))
            .audited("remove user"),
        Route.get("/api/tokens", Role.ADMIN, "Every API token.")
            .answers(TokenList.class, request -> new TokenList(tokens.all())),
        Route.post("/api/tokens", Role.ADMIN, "Makes an API token, and answers with its secret.")
            .takes(NewToken.class, Secret.class, this::add)
            .audited("add token"),
        Route.post("/api/tokens/remove", Role.ADMIN, "Ends an API token.")
            .takes(Name.class, (request, body) -> tokens.remove(name(body.name())))
            .audited("remove token"),
        Route.post(
                "/api/tokens/upload",
                Role.ADMIN,
                "Makes a new token for log shippers, and ends the one before.")
            .answers(Secret.class, request -> new Secret(team.uploadToken().reset()))
            .audited("reset upload token"),
        Route.get("/api/audit", Role.ADMIN, "The latest entries of the audit log, newest first.")
            .with(USER, TEXT, LIMIT)
            .answers(
                Entries.class,
                request ->
                    new Entries(
                        team.audit()
                            .latest(USER.in(request), TEXT.in(request), LIMIT.in(request)))));
  }

  private Secret add(NewUser user) {
    if (user.signOnOnly()) {
      team.users().addWithoutPassword(name(user.name()), user.role());
      return new Secret(null);
    }
    return new Secret(team.users().add(name(user.name()), user.role()));
  }

  private Secret add(Context request, NewToken token) {
    return new Secret(
        team.tokens()
            .add(name(token.name()), token.role(), token.days(), Caller.of(request).name()));
  }

  private static String name(String written) {
    return Requests.parsed(written, "name", Users::checkedName);
  }
}

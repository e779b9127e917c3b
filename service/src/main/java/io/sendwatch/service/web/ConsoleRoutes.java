package io.sendwatch.service.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.javalin.http.BadRequestResponse;
import io.javalin.http.ConflictResponse;
import io.javalin.http.Context;
import io.javalin.http.ForbiddenResponse;
import io.javalin.http.NotFoundResponse;
import io.sendwatch.service.console.Console;
import io.sendwatch.service.console.Investigations;
import io.sendwatch.service.console.NamedQuery;
import io.sendwatch.service.console.Query;
import io.sendwatch.service.console.QueryLimits;
import io.sendwatch.service.export.CsvTable;
import io.sendwatch.service.export.Json;
import io.sendwatch.service.store.Days;
import io.sendwatch.service.team.AuditLog;
import io.sendwatch.service.team.Role;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The Cypher console: running queries, and those on offer. */
final class ConsoleRoutes {
  private static final int MAX_NAME_LENGTH = 80;
  private static final int MAX_DESCRIPTION_LENGTH = 300;

  private final Console console;
  private final Days days;
  private final AuditLog audit;

  record Statement(String cypher, @Nullable Map<String, @Nullable Object> parameters) {
    Query query() {
      return new Query(cypher, requireNonNullElse(parameters, Map.of()));
    }
  }

  record Offer(List<NamedQuery> queries, QueryLimits limits) {}

  record Draft(
      String name,
      @Nullable String description,
      String cypher,
      @Nullable Map<String, @Nullable Object> parameters) {}

  record Name(String name) {}

  record Stopped(int queries) {}

  ConsoleRoutes(Console console, Days days, AuditLog audit) {
    this.console = console;
    this.days = days;
    this.audit = audit;
  }

  List<Route> routes() {
    return List.of(
        Route.post("/api/query", Role.ANALYST, "Runs Cypher that only reads the graph.")
            .takes(
                Statement.class,
                Console.Answer.class,
                (request, body) ->
                    console.show(Caller.of(request).name(), recorded(request, "query", body))),
        Route.post(
                "/api/query/export",
                Role.ANALYST,
                "Runs such Cypher, and answers with all its rows as CSV.")
            .writes(Statement.class, CsvTable.CONTENT_TYPE, this::export),
        Route.post("/api/query/stop", Role.ANALYST, "Stops the caller's running query.")
            .answers(
                Stopped.class, request -> new Stopped(console.stop(Caller.of(request).name()))),
        Route.get(
                "/api/queries",
                Role.ANALYST,
                "The investigation queries, the team's saved ones, and the limits.")
            .answers(Offer.class, request -> offer()),
        Route.post(
                "/api/queries",
                Role.ANALYST,
                "Saves a query for the team, or replaces the caller's own of that name.")
            .takes(Draft.class, this::save)
            .audited("save query"),
        Route.post(
                "/api/queries/remove",
                Role.ANALYST,
                "Removes a saved query. Only its author or an admin may.")
            .takes(Name.class, this::remove)
            .audited("remove query"));
  }

  /** Recorded before it runs, so that the log also has those that are refused or never end. */
  private Query recorded(Context request, String action, Statement statement) {
    Query query = statement.query();
    Caller.of(request).note(audit, action, Json.write(query));
    return query;
  }

  private void export(Context request, Statement statement) {
    String csv =
        console.export(Caller.of(request).name(), recorded(request, "export query", statement));
    request
        .header("Content-Disposition", "attachment; filename=query.csv")
        .result(csv.getBytes(UTF_8));
  }

  private Offer offer() {
    return new Offer(console.offered(days.all().keySet()), console.limits());
  }

  private void save(Context request, Draft draft) {
    String name = draft.name().strip();
    String description = requireNonNullElse(draft.description(), "").strip();
    if (name.isEmpty() || name.length() > MAX_NAME_LENGTH) {
      throw new BadRequestResponse("A name has 1 to " + MAX_NAME_LENGTH + " characters.");
    }
    if (description.length() > MAX_DESCRIPTION_LENGTH) {
      throw new BadRequestResponse(
          "A description has at most " + MAX_DESCRIPTION_LENGTH + " characters.");
    }
    Query query = new Statement(draft.cypher(), draft.parameters()).query();
    NamedQuery named =
        new NamedQuery(
            name, description, query.cypher(), query.parameters(), Caller.of(request).name());
    if (Investigations.NAMES.contains(name) || !console.saved().save(named)) {
      throw new ConflictResponse("A query that is not yours has that name. Choose another.");
    }
  }

  private void remove(Context request, Name body) {
    NamedQuery query =
        console.saved().all().stream()
            .filter(saved -> saved.name().equals(body.name()))
            .findFirst()
            .orElseThrow(() -> new NotFoundResponse("There is no saved query of that name."));
    Caller caller = Caller.of(request);
    if (!caller.name().equals(query.author()) && !caller.role().includes(Role.ADMIN)) {
      throw new ForbiddenResponse(
          "Only its author, " + query.author() + ", or an admin may remove it.");
    }
    console.saved().remove(query);
  }
}

package io.sendwatch.service.web;

import io.javalin.Javalin;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import io.javalin.http.HttpResponseException;
import io.javalin.json.JavalinJackson;
import io.javalin.util.JavalinBindException;
import io.sendwatch.core.SendwatchException;
import io.sendwatch.service.console.Console;
import io.sendwatch.service.console.LimitReached;
import io.sendwatch.service.database.DataDirectory;
import io.sendwatch.service.export.Json;
import io.sendwatch.service.jobs.RankJob;
import io.sendwatch.service.jobs.Watch;
import io.sendwatch.service.policy.Policy;
import io.sendwatch.service.store.Store;
import io.sendwatch.service.team.Team;
import java.net.URI;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The API and the browser app. Every failure is answered as {@code {"error": "..."}}. */
public final class WebServer implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(WebServer.class);

  private final Javalin javalin;
  private final Entrance entrance;
  private final List<Route> routes;

  record Health(String status) {}

  record Failure(String error) {}

  /** Starts listening. */
  public WebServer(
      Entrance entrance,
      DataDirectory data,
      Store store,
      Console console,
      RankJob ranking,
      Watch watch,
      Policy policy) {
    this.entrance = entrance;
    Team team = Team.of(data);
    Sessions sessions = new Sessions(team.users(), entrance.proxy());
    routes =
        OpenApi.withDescription(
            Stream.of(
                    List.of(health()),
                    new LoginRoutes(team, sessions, entrance.proxy()).routes(),
                    new TeamRoutes(team).routes(),
                    new ConsoleRoutes(console, store.days(), team.audit()).routes(),
                    new UploadRoutes(watch, data.journals()).routes(),
                    new QueueRoutes(store, ranking).routes(),
                    new TriageRoutes(store, team.users()).routes(),
                    new LookupRoutes(store).routes(),
                    new AccountRoutes(store).routes(),
                    new PolicyRoutes(policy).routes(),
                    new MapRoutes(policy, data).routes(),
                    new EvaluationRoutes(store).routes())
                .flatMap(List::stream)
                .toList());
    javalin = start(entrance, new Guard(team, sessions, entrance.proxy()), routes);
  }

  public URI url() {
    return entrance.url(javalin.port());
  }

  List<Route> routes() {
    return routes;
  }

  /** Returns once the server has been stopped. */
  public void awaitStop() throws InterruptedException {
    javalin.jettyServer().server().join();
  }

  @Override
  public void close() {
    javalin.stop();
  }

  private static Route health() {
    return Route.open(HandlerType.GET, "/health", "Answers as long as the server runs.")
        .answers(Health.class, request -> new Health("ok"));
  }

  private static Javalin start(Entrance entrance, Guard guard, List<Route> routes) {
    ListenAddress address = entrance.address();
    Tls tls = entrance.tls();
    Javalin javalin =
        Javalin.create(
            config -> {
              config.startup.showJavalinBanner = false;
              config.startup.showOldJavalinVersionWarning = false;
              config.jsonMapper(new JavalinJackson(Json.MAPPER, false));
              if (tls != null) {
                config.jetty.addConnector((server, http) -> tls.connector(server, http, address));
              }
              Assets.addTo(config);
              guard.serve(routes, config.routes);
              answerFailures(config.routes);
            });
    try {
      return javalin.start(address.host(), address.port());
    } catch (JavalinBindException e) {
      throw address.inUse(e);
    }
  }

  private static void answerFailures(RoutesConfig routes) {
    routes.exception(
        LimitReached.class,
        (e, request) ->
            fail(request, e.limit() == LimitReached.Limit.CONCURRENCY ? 429 : 422, e.getMessage()));
    routes.exception(
        HttpResponseException.class, (e, request) -> fail(request, e.getStatus(), e.getMessage()));
    routes.exception(SendwatchException.class, (e, request) -> fail(request, 422, e.getMessage()));
    routes.exception(
        Exception.class,
        (e, request) -> {
          LOG.error("A request failed", e);
          fail(request, 500, "The server failed. Its log has the cause.");
        });
  }

  private static void fail(Context request, int status, @Nullable String message) {
    request.status(status).json(new Failure(String.valueOf(message)));
  }
}

package io.sendwatch.service.web;

import io.javalin.Javalin;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import io.javalin.json.JavalinJackson;
import io.javalin.util.JavalinBindException;
import io.sendwatch.core.SendwatchException;
import io.sendwatch.service.database.DataDirectory;
import io.sendwatch.service.jobs.RankJob;
import io.sendwatch.service.jobs.Watch;
import io.sendwatch.service.policy.Policy;
import io.sendwatch.service.store.Store;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The API and the browser app. Every failure is answered as {@code {"error": "..."}}. */
public final class WebServer implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(WebServer.class);

  private final Javalin javalin;
  private final ListenAddress address;

  /** Starts listening. */
  public WebServer(
      ListenAddress address,
      DataDirectory data,
      Store store,
      RankJob ranking,
      Watch watch,
      Policy policy) {
    this.address = address;
    javalin =
        Javalin.create(
            config -> {
              config.startup.showJavalinBanner = false;
              config.startup.showOldJavalinVersionWarning = false;
              config.jsonMapper(new JavalinJackson(Requests.JSON, false));
              Assets.addTo(config);
              config.routes.get("/health", request -> request.json(Map.of("status", "ok")));
              new LoginRoutes(new Users(data.usersFile()), new IngestToken(data.tokenFile()))
                  .addTo(config.routes);
              new UploadRoutes(watch, data.journals()).addTo(config.routes);
              Stream.of(
                      new DayRoutes(store, ranking).routes(),
                      new AccountRoutes(store).routes(),
                      new PolicyRoutes(policy).routes(),
                      new MapRoutes(policy, data).routes(),
                      new EvaluationRoutes(store).routes())
                  .flatMap(List::stream)
                  .forEach(
                      route ->
                          config.routes.addHttpHandler(
                              route.method(), route.path(), route.handler()));
              answerFailures(config.routes);
            });
    try {
      javalin.start(address.host(), address.port());
    } catch (JavalinBindException e) {
      throw address.inUse(e);
    }
  }

  public URI url() {
    return address.url(javalin.port());
  }

  /** Returns once the server has been stopped. */
  public void awaitStop() throws InterruptedException {
    javalin.jettyServer().server().join();
  }

  @Override
  public void close() {
    javalin.stop();
  }

  private static void answerFailures(RoutesConfig routes) {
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
    request.status(status).json(Map.of("error", String.valueOf(message)));
  }
}

package io.sendwatch.service.web;

import io.javalin.http.HandlerType;
import io.javalin.http.ServiceUnavailableResponse;
import io.sendwatch.service.health.Metrics;
import io.sendwatch.service.health.Vitals;
import java.util.List;

/** What monitoring asks. None of it needs a login, names an account, or waits for the database. */
record HealthRoutes(Vitals vitals, Metrics metrics) {
  record Health(String status) {}

  List<Route> routes() {
    return List.of(
        Route.open(HandlerType.GET, "/health", "Answers as long as the server runs.")
            .answers(Health.class, request -> new Health("ok")),
        Route.open(HandlerType.GET, "/ready", "Answers 503 while the database does not.")
            .answers(Health.class, request -> ready()),
        Route.open(HandlerType.GET, "/metrics", "Figures for Prometheus.")
            .writes(Metrics.CONTENT_TYPE, request -> metrics.write(request.outputStream())));
  }

  private Health ready() {
    if (!vitals.isReady()) {
      throw new ServiceUnavailableResponse("The database does not answer.");
    }
    return new Health("ok");
  }
}

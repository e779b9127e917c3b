package io.sendwatch.service.web;

import io.javalin.config.RoutesConfig;
import io.sendwatch.service.jobs.EvaluateJob;
import io.sendwatch.service.store.Evaluations;
import io.sendwatch.service.store.Store;
import org.jspecify.annotations.Nullable;

/** The latest evaluation, and making a new one. */
final class EvaluationRoutes {
  private final Store store;

  record Latest(Evaluations.@Nullable Report report) {}

  EvaluationRoutes(Store store) {
    this.store = store;
  }

  void addTo(RoutesConfig routes) {
    routes.get(
        "/api/evaluation",
        request -> request.json(new Latest(store.evaluations().latest().orElse(null))));
    routes.post("/api/evaluation", request -> request.json(new Latest(evaluate())));
  }

  private synchronized Evaluations.Report evaluate() {
    return EvaluateJob.usual().run(store, done -> {});
  }
}

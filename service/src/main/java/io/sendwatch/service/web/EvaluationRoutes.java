package io.sendwatch.service.web;

import io.sendwatch.service.jobs.EvaluateJob;
import io.sendwatch.service.store.Evaluations;
import io.sendwatch.service.store.Store;
import io.sendwatch.service.team.Role;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The latest evaluation, and making a new one. */
final class EvaluationRoutes {
  private final Store store;

  record Latest(Evaluations.@Nullable Report report) {}

  EvaluationRoutes(Store store) {
    this.store = store;
  }

  List<Route> routes() {
    return List.of(
        Route.get(
                "/api/evaluation",
                Role.VIEWER,
                "The latest evaluation of the models, if there is one.")
            .answers(
                Latest.class, request -> new Latest(store.evaluations().latest().orElse(null))),
        Route.post(
                "/api/evaluation",
                Role.ANALYST,
                "Evaluates every model on the last 14 days that can be judged. Can take minutes.")
            .answers(Latest.class, request -> new Latest(evaluate())));
  }

  private synchronized Evaluations.Report evaluate() {
    return EvaluateJob.usual().run(store, done -> {});
  }
}

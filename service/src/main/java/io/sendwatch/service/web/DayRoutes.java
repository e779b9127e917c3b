package io.sendwatch.service.web;

import io.javalin.http.Context;
import io.javalin.http.NotFoundResponse;
import io.sendwatch.core.Window;
import io.sendwatch.ranking.Models;
import io.sendwatch.service.jobs.RankJob;
import io.sendwatch.service.store.Day;
import io.sendwatch.service.store.Store;
import io.sendwatch.service.store.Suspect;
import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Days and their rankings. */
final class DayRoutes {
  private static final int MAX_TOP = 10_000;

  private final Store store;
  private final RankJob ranking;

  record Overview(List<String> domains, boolean demo, Collection<Day> days) {}

  record Suspects(Day day, List<Suspect> suspects) {}

  record RankRequest(@Nullable String day) {}

  DayRoutes(Store store, RankJob ranking) {
    this.store = store;
    this.ranking = ranking;
  }

  List<Route> routes() {
    return List.of(
        Route.get("/api/days", Role.VIEWER, "").writes("application/json", this::days),
        Route.get("/api/suspects", Role.VIEWER, "").writes("application/json", this::suspects),
        Route.post("/api/rankings", Role.ANALYST, "").writes("application/json", this::rank));
  }

  private void days(Context request) {
    request.json(
        new Overview(
            store.settings().site().domains().names(),
            store.settings().isDemo(),
            store.days().all().values()));
  }

  private void suspects(Context request) {
    Day day = day(Requests.day(request));
    int top = Requests.number(request, "top", 100, 1, MAX_TOP);
    boolean untaggedOnly = "true".equals(request.queryParam("untagged"));
    request.json(
        new Suspects(day, store.rankings().top(day.date(), Models.DEFAULT, top, untaggedOnly)));
  }

  private void rank(Context request) {
    Day day =
        day(
            Requests.parsed(
                Requests.body(request, RankRequest.class).day(), "day", Window::parseDay));
    ranking.rank(new TreeSet<>(Set.of(day.date())));
    request.json(day(day.date()));
  }

  private Day day(LocalDate date) {
    Day day = store.days().all().get(date);
    if (day == null) {
      throw new NotFoundResponse("There is no mail on " + date + ".");
    }
    return day;
  }
}

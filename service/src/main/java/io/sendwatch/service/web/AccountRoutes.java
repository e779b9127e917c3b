package io.sendwatch.service.web;

import io.javalin.http.BadRequestResponse;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import io.javalin.http.NotFoundResponse;
import io.sendwatch.core.Address;
import io.sendwatch.core.LabelKind;
import io.sendwatch.core.Window;
import io.sendwatch.core.Words;
import io.sendwatch.core.features.Feature;
import io.sendwatch.core.features.FeatureValues;
import io.sendwatch.ranking.Label;
import io.sendwatch.ranking.Models;
import io.sendwatch.service.store.Accounts;
import io.sendwatch.service.store.Labels;
import io.sendwatch.service.store.Store;
import io.sendwatch.service.store.Suspect;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One account. Its address is a parameter, since it can hold what a path cannot, such as a slash.
 */
final class AccountRoutes {
  /** More contacts than this cannot be told apart in one picture. */
  private static final int MAX_CONTACTS = 500;

  private static final int MAX_DELIVERIES = 10_000;
  private static final int MAX_NOTE_LENGTH = 2000;

  private final Store store;

  record FeatureRow(
      String key, String title, String description, @Nullable Object day, @Nullable Object week) {}

  record Page(
      Accounts.Account account,
      @Nullable Suspect suspect,
      List<FeatureRow> features,
      List<Labels.Entry> labels) {}

  record NewLabel(
      @Nullable String account,
      @Nullable String day,
      @Nullable String label,
      @Nullable String note) {}

  AccountRoutes(Store store) {
    this.store = store;
  }

  List<Route> routes() {
    return List.of(
        Route.get("/api/account", Role.VIEWER, "").writes("application/json", this::page),
        Route.get("/api/account/graph", Role.VIEWER, "").writes("application/json", this::graph),
        Route.get("/api/account/deliveries", Role.VIEWER, "")
            .writes("application/json", this::deliveries),
        Route.post("/api/labels", Role.ANALYST, "").writes("application/json", this::label));
  }

  private void page(Context request) {
    Accounts.Account account = account(request.queryParam("id"), "id");
    Address address = new Address(account.id());
    LocalDate day = Requests.day(request);
    Map<String, Object> daily = features(address, new Window(day, 1));
    Map<String, Object> weekly = features(address, new Window(day, 7));
    List<FeatureRow> features =
        Feature.ALL.stream()
            .map(
                f ->
                    new FeatureRow(
                        f.key(),
                        f.title(),
                        f.description(),
                        daily.get(f.key()),
                        weekly.get(f.key())))
            .toList();
    request.json(
        new Page(
            account,
            store.rankings().of(address, day, Models.DEFAULT).orElse(null),
            features,
            store.labels().of(address)));
  }

  private void graph(Context request) {
    Window window =
        new Window(
            Requests.day(request), Requests.number(request, "window", 1, 1, Window.MAX_DAYS));
    request.json(
        store
            .neighbourhoods()
            .of(address(request), window, Requests.number(request, "limit", 50, 1, MAX_CONTACTS)));
  }

  private void deliveries(Context request) {
    int limit = Requests.number(request, "limit", 100, 1, MAX_DELIVERIES);
    request.json(store.accounts().deliveries(address(request), Requests.day(request), limit));
  }

  private void label(Context request) {
    NewLabel body = Requests.body(request, NewLabel.class);
    Label label =
        new Label(
            known(body.account(), "account"),
            Requests.parsed(body.day(), "day", Window::parseDay),
            Requests.parsed(body.label(), "label", LabelKind::of));
    String note = Objects.requireNonNullElse(body.note(), "").strip();
    if (note.length() > MAX_NOTE_LENGTH) {
      throw new BadRequestResponse(
          "A note has at most " + Words.number(MAX_NOTE_LENGTH) + " characters.");
    }
    store.labels().add(List.of(Labels.Draft.of(label, LoginRoutes.user(request), note)));
    request.status(HttpStatus.CREATED).json(store.labels().of(label.account()));
  }

  private Map<String, Object> features(Address address, Window window) {
    return store.features().of(address, window).map(FeatureValues::toMap).orElse(Map.of());
  }

  private Address address(Context request) {
    return known(request.queryParam("id"), "id");
  }

  private Address known(@Nullable String text, String name) {
    return new Address(account(text, name).id());
  }

  private Accounts.Account account(@Nullable String text, String name) {
    Address address = Requests.parsed(text, name, Address::of);
    return store
        .accounts()
        .find(address)
        .orElseThrow(
            () -> new NotFoundResponse("There is no account " + address + " in the graph."));
  }
}

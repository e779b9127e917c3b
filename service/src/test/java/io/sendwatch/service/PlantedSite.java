package io.sendwatch.service;

import io.sendwatch.core.Address;
import io.sendwatch.core.LabelKind;
import io.sendwatch.ingest.Site;
import io.sendwatch.ingest.input.InputFile;
import io.sendwatch.ingest.input.ReadOptions;
import io.sendwatch.ingest.input.ReadReport;
import io.sendwatch.ranking.Label;
import io.sendwatch.ranking.Models;
import io.sendwatch.service.database.DataDirectory;
import io.sendwatch.service.database.Database;
import io.sendwatch.service.jobs.IngestJob;
import io.sendwatch.service.jobs.RankJob;
import io.sendwatch.service.store.Labels;
import io.sendwatch.service.store.Store;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;

/** A few accounts, each with something for an investigation to find, ranked by their volume. */
public final class PlantedSite {
  public static final LocalDate DAY = LocalDate.of(2026, 3, 15);

  private final StringBuilder csv =
      new StringBuilder("time,auth_user,sender,recipient,client_ip,outcome,verdict\n");
  private int seconds;

  private PlantedSite() {}

  public static Database create(DataDirectory data) throws IOException {
    Database database = Database.open(data, notice -> {});
    Store store = Store.of(database.driver());
    store.settings().save(Site.hosting("example.com"), false);
    Path file = Files.writeString(data.path().resolve("mail.csv"), new PlantedSite().mail());
    new IngestJob(database.driver(), data)
        .run(
            List.of(InputFile.of(file)),
            ReadOptions.inZone(ZoneOffset.UTC),
            ReadReport.Mail.SOME,
            done -> {});
    new RankJob(store)
        .rank(Models.choose("volume"), store.days().all().navigableKeySet(), done -> {});
    label(store, "dormant", LabelKind.COMPROMISED);
    label(store, "jumper", LabelKind.SPAMMER);
    store.labels().undo(List.of(label(store, "regular", LabelKind.SPAMMER)), "analyst");
    return database;
  }

  private static String label(Store store, String name, LabelKind kind) {
    Label label = new Label(new Address(name + "@example.com"), DAY, kind);
    return store.labels().add(List.of(Labels.Draft.of(label, "analyst", ""))).get(0).id();
  }

  private String mail() {
    for (int day = 11; day <= 14; day++) {
      send(day, "regular", "friend@example.net", "192.0.2.1", "delivered,ham");
      send(day, "jumper", "friend@example.net", "192.0.2.3", "delivered,ham");
    }
    send(15, "regular", "dormant@example.com", "192.0.2.1", "delivered,ham");
    csv.append(
        "2026-03-12T08:00:00Z,,list0@example.net,jumper@example.com,198.51.100.1,delivered,ham\n");

    send(1, "dormant", "friend@example.net", "192.0.2.2", "delivered,ham");
    send(15, "dormant", "box@drop.example", "203.0.113.5", "delivered,ham");
    for (int i = 29; i >= 0; i--) {
      send(
          15,
          "dormant",
          "list" + i + "@example.net",
          "203.0.113.5",
          i < 10 ? "bounced,ham" : "delivered,ham");
    }

    send(15, "jumper", "box@drop.example", "203.0.113.5", "delivered,ham");
    for (int i = 0; i < 25; i++) {
      send(15, "jumper", "list" + i + "@example.net", "203.0.113." + (5 + i % 4), "delivered,spam");
    }
    send(15, "jumper", "dormant@example.com", "203.0.113.5", "delivered,spam");

    for (int i = 0; i < 40; i++) {
      send(15, "promo1", "reader" + i + "@example.org", "203.0.113.5", "delivered,ham");
    }
    send(15, "promo2", "reader0@example.org", "198.51.100.9", "delivered,ham");
    send(15, "promo3", "reader1@example.org", "198.51.100.9", "delivered,ham");
    return csv.toString();
  }

  private void send(int day, String name, String recipient, String ip, String outcomeAndVerdict) {
    Instant time =
        DAY.withDayOfMonth(day).atTime(9, 0).toInstant(ZoneOffset.UTC).plusSeconds(seconds++);
    String account = name + "@example.com";
    csv.append(
            String.join(",", time.toString(), account, account, recipient, ip, outcomeAndVerdict))
        .append('\n');
  }
}

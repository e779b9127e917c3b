package io.sendwatch.service;

import io.sendwatch.ingest.Site;
import io.sendwatch.ingest.input.InputFile;
import io.sendwatch.ingest.input.ReadOptions;
import io.sendwatch.ingest.input.ReadReport;
import io.sendwatch.service.database.DataDirectory;
import io.sendwatch.service.database.Database;
import io.sendwatch.service.jobs.IngestJob;
import io.sendwatch.service.jobs.RankJob;
import io.sendwatch.service.store.Store;
import io.sendwatch.simulator.Attack;
import io.sendwatch.simulator.Scenario;
import io.sendwatch.simulator.SimulatedLogs;
import io.sendwatch.simulator.Threat;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;

/** A store with a few ranked days of simulated mail. */
public record SimulatedSite(
    DataDirectory data, Database database, Store store, List<Attack> attacks) {
  public static final Scenario SCENARIO =
      new Scenario(11, Scenario.Site.PROVIDER, 150, LocalDate.of(2026, 3, 8), 8, Threat.of(3));
  public static final LocalDate LAST_DAY = LocalDate.of(2026, 3, 15);

  public static SimulatedSite create(Path folder) throws IOException {
    SimulatedLogs logs = SimulatedLogs.write(SCENARIO, folder);
    DataDirectory data = new DataDirectory(folder.resolve("data"));
    Database database = Database.open(data, notice -> {});
    Store store = Store.of(database.driver());
    Site site = Site.hosting(Scenario.DOMAIN);
    store.settings().save(site, true);
    List<InputFile> files = List.of(InputFile.of(logs.postfix()), InputFile.of(logs.rspamd()));
    new IngestJob(database.driver(), data)
        .run(files, ReadOptions.inZone(ZoneOffset.UTC), ReadReport.Mail.SOME, done -> {});
    new RankJob(store).rank(store.days().all().navigableKeySet());
    return new SimulatedSite(data, database, store, logs.attacks());
  }
}

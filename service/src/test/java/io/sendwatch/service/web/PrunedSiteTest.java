package io.sendwatch.service.web;

import static org.assertj.core.api.Assertions.assertThat;

import io.sendwatch.service.PlantedSite;
import io.sendwatch.service.database.DataDirectory;
import io.sendwatch.service.jobs.PruneJob;
import io.sendwatch.service.team.Role;
import io.sendwatch.service.team.Team;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PrunedSiteTest {
  @Test
  void labelsAndTheirAccountsPagesOutliveTheirMail(@TempDir Path folder) throws IOException {
    DataDirectory data = new DataDirectory(folder);
    Served served = Served.on(data, PlantedSite.create(data));
    try {
      Client viewer =
          Client.of(served.server().url())
              .withToken(Team.of(data).tokens().add("test", Role.VIEWER, null, "test"));
      String labels = viewer.get("/api/labels").succeeded();

      PruneJob job = new PruneJob(served.store(), data);
      job.begin(job.before(PlantedSite.DAY.plusDays(1)), "test");
      job.finish(deleted -> {});

      assertThat(viewer.get("/api/labels").succeeded()).isEqualTo(labels).contains("jumper@");
      String ofJumper = "?id=jumper@example.com&day=" + PlantedSite.DAY;
      assertThat(
              viewer
                  .get("/api/account" + ofJumper)
                  .json()
                  .at("/labels/0/evidence/deliveries")
                  .asInt())
          .isEqualTo(27);
      for (String part : List.of("activity", "graph", "similar", "deliveries")) {
        assertThat(viewer.get("/api/account/" + part + ofJumper).succeeded())
            .doesNotContain("example.net");
      }
      viewer.get("/api/account" + ofJumper.replace("jumper", "promo1")).refused(404, "no account");
    } finally {
      served.close();
    }
  }
}

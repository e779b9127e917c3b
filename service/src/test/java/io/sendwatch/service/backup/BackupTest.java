package io.sendwatch.service.backup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.sendwatch.core.Address;
import io.sendwatch.core.LabelKind;
import io.sendwatch.ranking.Label;
import io.sendwatch.service.Bolt;
import io.sendwatch.service.GraphText;
import io.sendwatch.service.PlantedSite;
import io.sendwatch.service.cli.Commands;
import io.sendwatch.service.database.DataDirectory;
import io.sendwatch.service.database.Database;
import io.sendwatch.service.store.Labels;
import io.sendwatch.service.store.Store;
import io.sendwatch.service.team.Role;
import io.sendwatch.service.team.Team;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BackupTest {
  @TempDir static Path folder;
  private static Path backup;
  private static List<String> before;
  private static List<String> labelledMeanwhile;

  /**
   * Writes a label for each piece that the backup reads, so some fall in the midst of the store.
   */
  @BeforeAll
  static void backUpWhileLabelling() throws IOException {
    DataDirectory data = new DataDirectory(folder.resolve("data"));
    backup = folder.resolve("site.tar.zst");
    labelledMeanwhile = new ArrayList<>();
    try (Database database = PlantedSite.create(data)) {
      Team.of(data).users().addWithoutPassword("lead", Role.ADMIN);
      before = GraphText.ofWhatWasStored(database.driver());
      Labels labels = Store.of(database.driver()).labels();
      Label label =
          new Label(new Address("regular@example.com"), PlantedSite.DAY, LabelKind.UNSURE);
      new Backup(database.driver(), data)
          .write(
              backup,
              megabytes ->
                  labelledMeanwhile.add(
                      labels
                          .add(List.of(Labels.Draft.of(label, "lead", "meanwhile")))
                          .get(0)
                          .id()));
    }
  }

  @Test
  void restoresTheSiteAsItWasAtOneMomentOfTheBackup() throws IOException {
    Commands sendwatch = new Commands(folder.resolve("restored"));

    sendwatch.run("restore", backup).succeeded();

    try (Database database = Database.open(new DataDirectory(sendwatch.data()), notice -> {})) {
      List<String> kept =
          Bolt.column(
              database.driver(),
              "MATCH (:Account)-[:LABELLED]->(l {note: 'meanwhile'}) RETURN l.id ORDER BY l.revision");
      assertThat(kept).isNotEmpty().isEqualTo(labelledMeanwhile.subList(0, kept.size()));
      assertThat(
              Bolt.column(
                  database.driver(),
                  "MATCH (l:Label {note: 'meanwhile'}) WHERE l.id IS NOT NULL DETACH DELETE l RETURN 1"))
          .hasSameSizeAs(kept);
      GraphText.assertSame(GraphText.ofWhatWasStored(database.driver()), before);
    }
    assertThat(sendwatch.run("users", "--format", "csv").succeeded().out()).contains("lead,admin");
    for (Path secret : List.of(backup, sendwatch.data().resolve("users"))) {
      assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(secret)))
          .isEqualTo("rw-------");
    }
  }

  @Test
  void neitherReplacesAnything() {
    Commands sendwatch = new Commands(folder.resolve("data"));

    sendwatch.run("restore", backup).failed(1, "already holds a site");
    sendwatch.run("backup", backup).failed(1, "already there");
    sendwatch.run("backup", folder + "/unmounted/").failed(1, "unmounted is not a folder");
    sendwatch.run("restore", folder).failed(1, "is a folder");
  }

  @Test
  void aDamagedFileRestoresNothing() throws IOException {
    byte[] whole = Files.readAllBytes(backup);
    byte[] flipped = whole.clone();
    flipped[whole.length / 2] ^= 1;
    Commands sendwatch = new Commands(folder.resolve("damaged"));

    for (byte[] damaged :
        List.of(
            flipped,
            Arrays.copyOf(whole, whole.length - 1),
            new byte[0],
            "Dear all".getBytes(UTF_8))) {
      sendwatch
          .run("restore", Files.write(folder.resolve("damaged.tar.zst"), damaged))
          .failed(1, "damaged, cut short, or not a backup");
      assertThat(new DataDirectory(sendwatch.data()).hasStore()).isFalse();
    }
  }
}

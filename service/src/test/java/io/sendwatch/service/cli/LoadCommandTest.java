package io.sendwatch.service.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.sendwatch.ranking.Handover;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Loading what a job really wrote is tested with the job, in the spark module. */
class LoadCommandTest {
  @TempDir Path folder;

  @Test
  void aWrongOrDamagedFolderMakesNoStore() throws IOException {
    Commands sendwatch = new Commands(folder.resolve("data"));

    sendwatch.run("load", folder).failed(1, "Name the folder handover");
    Files.writeString(folder.resolve(Handover.MAIL_FILE), "");
    Files.write(folder.resolve(Handover.RANKING_FILE), new byte[] {0x1f, (byte) 0x8b, 8});
    sendwatch.run("load", folder).failed(1, "ranking.json.gz cannot be read");

    assertThat(sendwatch.data()).doesNotExist();
  }
}

package io.sendwatch.service.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.sendwatch.service.Printed;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RetentionCommandsTest {
  private static final String MAIL =
      """
      time,sender,recipient
      2001-03-01,ann@example.com,old@example.net
      2001-03-02,ann@example.com,bob@example.com
      2001-03-05,bob@example.com,ann@example.com
      """;

  @TempDir Path folder;

  @Test
  void anArchiveIsPrunedAndAPersonForgottenOnlyAsFarAsAsked() throws IOException {
    Commands sendwatch = Commands.onSharedNeo4j(folder.resolve("data"));
    Path mail = Files.writeString(folder.resolve("mail.csv"), MAIL);

    Printed ingested =
        sendwatch.run("ingest", "--domain", "example.com", "--keep-days", 2, mail).succeeded();
    assertThat(ingested.out()).contains("Removed by --keep-days: 1 day before 2001-03-02");
    assertThat(ingested.err()).contains("use 29 days of mail. With 2,");

    sendwatch.run("prune", "--keep-days", 0).failed(2, "--keep-days");
    sendwatch.run("prune", "--keep-days", 1, "--before", "2001-03-05").failed(2, "not both");
    sendwatch.run("prune", "--before", "2999-01-01").failed(2, "in the future");
    assertThat(sendwatch.run("prune", "--before", "2002-01-01").err())
        .contains("Remove all", "Nothing was changed");
    assertThat(sendwatch.run("prune", "--keep-days", 1, "--dry-run").succeeded().out())
        .isEqualTo(
            "Would remove 1 day before 2001-03-05, with 1 message and 1 delivery, and keep 1 day with mail.\n");
    assertThat(sendwatch.run("prune", "--before", "2001-03-03").succeeded().out())
        .startsWith("Removed 1 day before 2001-03-03");

    assertThat(sendwatch.typing("n\n", "forget", "ann@example.com").status()).isEqualTo(1);
    assertThat(sendwatch.typing("y\n", "forget", "Ann@example.com").succeeded().out())
        .startsWith("Erased ann@example.com from 1 message");
    sendwatch.run("forget", "--yes", "ann@example.com").failed(1, "no trace");

    assertThat(sendwatch.run("audit", "--format", "csv").rows())
        .extracting(row -> row.get("action"))
        .containsExactlyInAnyOrder("prune", "prune", "forget", "forget");
    assertThat(folder.resolve("data/audit.jsonl")).content().doesNotContain("ann@");
  }
}

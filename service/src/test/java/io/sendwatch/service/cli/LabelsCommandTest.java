package io.sendwatch.service.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.sendwatch.service.Printed;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LabelsCommandTest {
  private static final String FROM_A_SPREADSHEET =
      """
      \ufeffLabel;Account;Day;Note
      Compromised;A@Example.com;25.03.2026;"=1+1; reset,
      then called"
      Legitimate bulk;news@example.com;46107;
      """;

  @TempDir Path folder;

  @Test
  void labelsGoInFromASpreadsheetAndFromOneStoreToAnotherUnchanged() throws IOException {
    Commands first = withMail("first");
    Path file = Files.writeString(folder.resolve("labels.csv"), FROM_A_SPREADSHEET);
    Printed imported = first.run("labels", "import", file).succeeded();
    assertThat(imported.out()).contains("Added 2 labels");
    assertThat(imported.err()).contains("no mail of 1 account", "news@example.com");

    Printed exported = first.run("labels", "export");
    assertThat(exported.rows())
        .extracting(
            row -> row.get("account"),
            row -> row.get("label"),
            row -> row.get("until"),
            row -> row.get("note"))
        .containsExactly(
            tuple("a@example.com", "compromised", "2026-03-31", "'=1+1; reset,\nthen called"),
            tuple("news@example.com", "bulk", "2026-06-23", ""));

    Files.writeString(file, exported.out());
    assertThat(first.run("labels", "import", file).succeeded().out())
        .contains("Added 0 labels; 2 there already");
    Commands second = withMail("second");
    second.run("labels", "import", file).succeeded();
    assertThat(second.run("labels", "export").out()).isEqualTo(exported.out());
  }

  @Test
  void oneBadRowIsNamedAndNothingIsStored() throws IOException {
    Commands sendwatch = withMail("data");
    Path file =
        Files.writeString(
            folder.resolve("labels.csv"),
            "account,day,label\na@example.com,2026-03-25,benign\nb@example.com,2026-03-25,evil\n");
    sendwatch
        .run("labels", "import", file)
        .failed(1, "labels.csv, line 3", "'evil' is not a label");
    assertThat(sendwatch.run("labels", "export").rows()).isEmpty();
  }

  private Commands withMail(String name) throws IOException {
    Commands sendwatch = Commands.onSharedNeo4j(folder.resolve(name));
    Path mail =
        Files.writeString(
            folder.resolve("mail.csv"),
            "time,sender,recipient\n2026-03-25,a@example.com,b@example.net\n");
    sendwatch.run("ingest", "--domain", "example.com", mail).succeeded();
    return sendwatch;
  }
}

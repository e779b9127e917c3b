package io.sendwatch.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BenchTest {
  private final StringWriter printed = new StringWriter();

  @TempDir Path folder;

  @Test
  void boykinsTableEqualsThatOfASeparateImplementation() {
    Path data = Path.of(System.getProperty("sendwatch.shared", "../../shared"), "data");
    assumeTrue(Files.isDirectory(data), () -> data + " is not on this machine");

    assertThat(run("boykin", data)).isZero();

    assertThat(printed.toString())
        .contains(
            "| No splitting | spam | 277 | 333 | 1,187 | 1,797 |",
            "| No splitting | ham | 0 | 2,792 | 1,211 | 4,003 |");
  }

  @Test
  void countsGomessAgreementAsWorkedOutByHand() throws IOException {
    // Seven spams rank 1, and the ham after them 0.875. History has nothing on the first spam.
    try (PrintWriter csv =
        new PrintWriter(
            new GZIPOutputStream(Files.newOutputStream(folder.resolve("spamassassin.csv.gz"))),
            false,
            UTF_8)) {
      csv.print("time,sender,recipient,verdict\n");
      for (int day = 1; day <= 8; day++) {
        csv.printf(
            "2002-08-0%dT09:00:00Z,s@example.net,x@example.com,%s\n",
            day, day < 8 ? "spam" : "ham");
      }
    }

    assertThat(run("gomes", folder)).isZero();

    assertThat(printed.toString())
        .contains(
            "| domain | omega 0.85 | 100.0% | 100.0% | 87.5% | 87.5% |",
            "| domain | omega 0.95 | 0.0% | 100.0% | 100.0% | 100.0% |",
            "| domain | sender history | 100.0% | 85.7% | 85.7% | 87.5% |");
  }

  @Test
  void namesAMissingCorpusAndAnUnknownExperiment() {
    assertThat(run("boykin", folder)).isEqualTo(1);
    assertThat(run("nobody", folder)).isEqualTo(2);
    assertThat(printed.toString())
        .contains("There is no spamassassin.csv.gz in " + folder, "no experiment 'nobody'");
  }

  private int run(String experiment, Path data) {
    PrintWriter out = new PrintWriter(printed, true);
    return Bench.commandLine()
        .setOut(out)
        .setErr(out)
        .execute("papers", experiment, "--data", data.toString());
  }
}

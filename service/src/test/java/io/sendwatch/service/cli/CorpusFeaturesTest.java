package io.sendwatch.service.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sendwatch.service.Printed;
import io.sendwatch.service.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compares {@code features} with a separate implementation's values on public corpora. */
class CorpusFeaturesTest {
  @TempDir Path data;

  @Test
  void enron() throws IOException {
    Commands sendwatch = new Commands(data);
    sendwatch.run("ingest", "--domain", "enron.com", Shared.file("data/enron.csv.gz")).succeeded();

    assertSame(
        sendwatch.run("features", "--day", "2001-10-23", "--format", "csv"),
        "enron-features-2001-10-23-window1.csv");
    assertSame(
        sendwatch.run("features", "--day", "2001-10-23", "--window", 7, "--format", "csv"),
        "enron-features-2001-10-23-window7.csv");
  }

  @Test
  void spamAssassin() throws IOException {
    Commands sendwatch = new Commands(data);
    sendwatch
        .run("ingest", "--domain", "example.com", Shared.file("data/spamassassin.csv.gz"))
        .succeeded();

    assertSame(
        sendwatch.run(
            "features",
            "--day",
            "2002-08-28",
            "--window",
            7,
            "--senders",
            "all",
            "--format",
            "csv"),
        "spamassassin-features-2002-08-28-window7-all.csv");
  }

  private static void assertSame(Printed printed, String file) throws IOException {
    List<Map<String, String>> expected = Printed.csv(Files.readString(Shared.file("data/" + file)));
    List<Map<String, String>> actual = printed.rows();
    assertThat(actual).hasSameSizeAs(expected).hasSizeGreaterThan(100);
    for (int i = 0; i < expected.size(); i++) {
      Map<String, String> row = actual.get(i);
      assertThat(List.copyOf(row.keySet()))
          .startsWith(expected.get(i).keySet().toArray(String[]::new));
      expected
          .get(i)
          .forEach(
              (column, value) -> {
                if (column.equals("account") || value.isEmpty()) {
                  assertThat(row).containsEntry(column, value);
                } else {
                  // The files hold nine significant digits.
                  double wanted = Double.parseDouble(value);
                  assertThat(Double.parseDouble(row.get(column)))
                      .as("%s of %s", column, row.get("account"))
                      .isCloseTo(wanted, within(1e-8 * Math.max(1, wanted)));
                }
              });
    }
  }
}

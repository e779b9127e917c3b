package io.sendwatch.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import io.sendwatch.core.Message;
import io.sendwatch.ingest.table.DeliveryCsvWriter;
import io.sendwatch.simulator.ErdosProvider;
import io.sendwatch.simulator.LogWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Set;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ErdosLogsTest {
  @Test
  void thePresetsLogsAndItsCsvHoldTheSameDeliveries(@TempDir Path folder) throws IOException {
    Path table = folder.resolve("mail.csv");
    try (LogWriter logs = new LogWriter(folder, true);
        DeliveryCsvWriter csv = new DeliveryCsvWriter(Files.newBufferedWriter(table), true)) {
      Consumer<Message> toLogs = logs::write;
      new ErdosProvider(1, 0.0005).play(LocalDate.of(2026, 3, 2), toLogs.andThen(csv::write));
    }

    Reading fromLogs =
        Reading.of(folder.resolve(LogWriter.POSTFIX), folder.resolve(LogWriter.RSPAMD));
    Reading fromCsv = Reading.of(table);

    assertThat(fromLogs.rows()).hasSizeGreaterThan(10_000).isEqualTo(fromCsv.rows());
    assertThat(Set.copyOf(fromLogs.times())).isEqualTo(Set.copyOf(fromCsv.times()));
    assertThat(fromLogs.report().warnings()).isEmpty();
  }
}

package io.sendwatch.service.cli;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import io.sendwatch.core.Address;
import io.sendwatch.ingest.input.InputFile;
import io.sendwatch.ingest.input.ReadOptions;
import io.sendwatch.ingest.table.Sheet;
import io.sendwatch.ingest.table.SpreadsheetText;
import io.sendwatch.simulator.Attack;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** The truth of a simulation as CSV: a row for each account and day of spamming. */
final class AttackFile {
  static final String NAME = "attacks.csv";

  private AttackFile() {}

  static void write(List<Attack> attacks, Path file) throws IOException {
    try (CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(file)) {
      csv.writeRecord("day", "account", "kind", "deliveries", "tagged");
      for (Attack attack : attacks) {
        csv.writeRecord(
            attack.day().toString(),
            SpreadsheetText.guard(attack.account().id()),
            attack.kind().word(),
            String.valueOf(attack.deliveries()),
            String.valueOf(attack.tagged()));
      }
    }
  }

  /** The accounts by day. Other columns are passed over. */
  static Map<LocalDate, Set<Address>> read(Path file, ReadOptions options) {
    return Sheet.read(InputFile.of(file), options, "day", "account")
        .map(row -> Map.entry(row.day("day"), row.address("account")))
        .stream()
        .collect(
            Collectors.groupingBy(
                Map.Entry::getKey, Collectors.mapping(Map.Entry::getValue, Collectors.toSet())));
  }
}

package io.sendwatch.ingest.table;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import io.sendwatch.core.Delivery;
import io.sendwatch.core.Message;
import java.io.Closeable;
import java.io.IOException;
import java.io.Writer;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Writes the delivery CSV. Reading it back gives the same messages, with the same ids. */
public final class DeliveryCsvWriter implements Closeable {
  private final CsvWriter csv;
  private final int width;

  /** Writes the header at once. */
  public DeliveryCsvWriter(Writer out, boolean withFailures) {
    width = Column.values().length - (withFailures ? 0 : 1);
    csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
    csv.writeRecord(Stream.of(Column.values()).limit(width).map(Column::header).toList());
  }

  public void write(Message message) {
    String time = message.time().truncatedTo(ChronoUnit.MILLIS).toString();
    for (Delivery delivery : message.deliveries()) {
      List<String> cells =
          List.of(
              time,
              SpreadsheetText.guard(message.id()),
              SpreadsheetText.guard(Objects.requireNonNullElse(message.origin().login(), "")),
              SpreadsheetText.guard(message.sender()),
              SpreadsheetText.guard(delivery.recipient()),
              Objects.requireNonNullElse(message.origin().clientIp(), ""),
              delivery.outcome().word(),
              delivery.verdict().word(),
              delivery.result().failure().word());
      csv.writeRecord(cells.subList(0, width));
    }
  }

  @Override
  public void close() throws IOException {
    csv.close();
  }
}

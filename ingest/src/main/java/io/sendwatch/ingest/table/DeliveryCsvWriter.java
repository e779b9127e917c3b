package io.sendwatch.ingest.table;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import io.sendwatch.core.Delivery;
import io.sendwatch.core.Message;
import java.io.Closeable;
import java.io.IOException;
import java.io.Writer;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** Writes the delivery CSV. Reading it back gives the same messages, with the same ids. */
public final class DeliveryCsvWriter implements Closeable {
  private final CsvWriter csv;
  private final List<Column> columns;
  private final String[] cells;
  private final IsoTimes times = new IsoTimes();

  /** Writes the header at once. */
  public DeliveryCsvWriter(Writer out, boolean withFailures) {
    this(out, EnumSet.range(Column.TIME, withFailures ? Column.FAILURE : Column.VERDICT));
  }

  /** Writes only these columns. */
  public DeliveryCsvWriter(Writer out, Set<Column> columns) {
    this.columns = columns.stream().sorted().toList();
    cells = new String[columns.size()];
    csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
    csv.writeRecord(this.columns.stream().map(Column::header).toList());
  }

  public void write(Message message) {
    String time = times.spell(message.time());
    for (Delivery delivery : message.deliveries()) {
      for (int i = 0; i < cells.length; i++) {
        cells[i] = cell(columns.get(i), time, message, delivery);
      }
      csv.writeRecord(cells);
    }
  }

  private static String cell(Column column, String time, Message message, Delivery delivery) {
    return switch (column) {
      case TIME -> time;
      case MESSAGE_ID -> SpreadsheetText.guard(message.id());
      case AUTH_USER ->
          SpreadsheetText.guard(Objects.requireNonNullElse(message.origin().login(), ""));
      case SENDER -> SpreadsheetText.guard(message.sender());
      case RECIPIENT -> SpreadsheetText.guard(delivery.recipient());
      case CLIENT_IP -> Objects.requireNonNullElse(message.origin().clientIp(), "");
      case OUTCOME -> delivery.outcome().word();
      case VERDICT -> delivery.verdict().word();
      case FAILURE -> delivery.result().failure().word();
    };
  }

  @Override
  public void close() throws IOException {
    csv.close();
  }
}

package io.sendwatch.service.export;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import io.sendwatch.ingest.table.SpreadsheetText;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Rows of {@link Cells} as CSV in which no text can run as a spreadsheet's formula. */
public final class CsvTable {
  public static final String CONTENT_TYPE = "text/csv; charset=utf-8";

  private CsvTable() {}

  /** Flushes the writer, and leaves it open. */
  public static void write(Writer out, List<String> columns, Stream<List<@Nullable Object>> rows) {
    CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
    csv.writeRecord(columns.stream().map(SpreadsheetText::guard).toList());
    rows.forEach(row -> csv.writeRecord(row.stream().map(CsvTable::field).toList()));
    try {
      csv.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static String text(List<String> columns, Stream<List<@Nullable Object>> rows) {
    StringWriter out = new StringWriter();
    write(out, columns, rows);
    return out.toString();
  }

  private static String field(@Nullable Object cell) {
    return cell instanceof String text ? SpreadsheetText.guard(text) : Cells.text(cell);
  }
}

package io.sendwatch.ingest.csv;

import static java.util.Objects.requireNonNull;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Where a CSV's header is, what separates its cells, and which cell is which column. */
public final class CsvLayout {
  private static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|');

  private final int headerLine;
  private final char separator;
  private final List<String> header;
  private final Map<Column, Integer> places = new EnumMap<>(Column.class);

  private CsvLayout(int headerLine, char separator, List<String> header) {
    this.headerLine = headerLine;
    this.separator = separator;
    this.header = header;
    for (Column column : Column.values()) {
      int place = column.findIn(header);
      if (place >= 0) {
        places.put(column, place);
      }
    }
  }

  /** The layout that a file's first lines come closest to; null if none names two columns. */
  public static @Nullable CsvLayout find(List<String> lines) {
    CsvLayout best = null;
    for (int i = 0; i < lines.size(); i++) {
      for (char separator : SEPARATORS) {
        CsvLayout layout = new CsvLayout(i, separator, cells(lines.get(i), separator));
        if (layout.places.size() > (best == null ? 1 : best.places.size())) {
          best = layout;
        }
      }
      if (best != null && best.missing().isEmpty()) {
        break;
      }
    }
    return best;
  }

  /** The required columns that the header lacks. */
  public List<String> missing() {
    return Stream.of(Column.values())
        .filter(c -> c.required() && !has(c))
        .map(Column::header)
        .toList();
  }

  boolean has(Column column) {
    return places.containsKey(column);
  }

  int width() {
    return header.size();
  }

  /** The number of lines above the first row, the header included. */
  int linesAboveRows() {
    return headerLine + 1;
  }

  /** Whether a row is the header again, as in files that were joined end to end. */
  boolean isHeader(CsvRecord row) {
    return cell(row, Column.TIME)
        .equals(header.get(requireNonNull(places.get(Column.TIME))).strip());
  }

  /** A cell without its padding; empty if the file or the row does not have it. */
  String cell(CsvRecord row, Column column) {
    Integer place = places.get(column);
    if (place == null || place >= row.getFieldCount()) {
      return "";
    }
    return SpreadsheetText.unguard(row.getField(place).replace('\u00a0', ' ').strip());
  }

  /** The rows below the header. Their line numbers start at 1 with the first row. */
  CsvReader<CsvRecord> rows(Reader text) throws IOException {
    BufferedReader buffered = new BufferedReader(text);
    for (int line = 0; line < linesAboveRows(); line++) {
      buffered.readLine();
    }
    return reader(separator).ofCsvRecord(buffered);
  }

  private static List<String> cells(String line, char separator) {
    return reader(separator).ofCsvRecord(line).stream()
        .findFirst()
        .map(CsvRecord::getFields)
        .orElse(List.of());
  }

  private static CsvReader.CsvReaderBuilder reader(char separator) {
    return CsvReader.builder().fieldSeparator(separator).skipEmptyLines(false);
  }
}

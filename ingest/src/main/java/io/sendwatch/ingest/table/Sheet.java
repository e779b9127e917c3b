package io.sendwatch.ingest.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvRecord;
import io.sendwatch.core.Address;
import io.sendwatch.core.SendwatchException;
import io.sendwatch.ingest.input.InputFile;
import io.sendwatch.ingest.input.ReadOptions;
import io.sendwatch.ingest.input.ReadReport;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.StringWriter;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;

/**
 * A small table that a person may have made or saved from a spreadsheet, such as a list of labels.
 * Its header is found by the names of its columns, in any order and with any usual separator.
 */
public final class Sheet {
  private final String name;
  private final List<String> header;
  private final int linesAboveRows;
  private final List<CsvRecord> records;
  private final ReadOptions options;

  private Sheet(
      String name,
      List<String> header,
      int linesAboveRows,
      List<CsvRecord> records,
      ReadOptions options) {
    this.name = name;
    this.header = header;
    this.linesAboveRows = linesAboveRows;
    this.records = records;
    this.options = options;
  }

  /** Reads all of a file, which must have these columns. */
  public static Sheet read(InputFile file, ReadOptions options, String... required) {
    StringWriter text = new StringWriter();
    try (Reader in = file.open(options, new ReadReport())) {
      in.transferTo(text);
      List<String> lines = text.toString().lines().limit(CsvLayout.MAX_LINES_ABOVE_ROWS).toList();
      for (int i = 0; i < lines.size(); i++) {
        for (char separator : CsvLayout.SEPARATORS) {
          List<String> header =
              CsvLayout.cells(lines.get(i), separator).stream().map(Sheet::plain).toList();
          if (header.containsAll(List.of(required))) {
            Reader again = new StringReader(text.toString());
            return new Sheet(
                file.name(),
                header,
                i + 1,
                CsvLayout.rows(again, i + 1, separator).stream().toList(),
                options);
          }
        }
      }
    } catch (IOException | CsvParseException e) {
      throw new SendwatchException(file.name() + " cannot be read: " + e.getMessage(), e);
    }
    throw new SendwatchException(
        file.name() + " needs a header with the columns " + String.join(", ", required) + ".");
  }

  /**
   * Every row that is not blank, through a reader. What that refuses with an
   * IllegalArgumentException fails the whole file, naming the line.
   */
  public <T> List<T> map(Function<Row, T> reader) {
    List<T> values = new ArrayList<>();
    for (CsvRecord record : records) {
      List<String> cells = record.getFields().stream().map(Sheet::plain).toList();
      if (cells.stream().allMatch(String::isEmpty) || cells.equals(header)) {
        continue;
      }
      try {
        if (cells.stream().skip(header.size()).anyMatch(cell -> !cell.isEmpty())) {
          throw new IllegalArgumentException("it has more cells than the header");
        }
        values.add(reader.apply(new Row(record)));
      } catch (IllegalArgumentException e) {
        long line = linesAboveRows + record.getStartingLineNumber();
        throw new SendwatchException(name + ", line " + line + ": " + e.getMessage() + ".", e);
      }
    }
    return values;
  }

  /** One row's cells, by the name of their column. */
  public final class Row {
    private final CsvRecord record;

    private Row(CsvRecord record) {
      this.record = record;
    }

    /** Empty if the file or the row does not have it. */
    public String text(String column) {
      return CsvLayout.cell(record, header.indexOf(column));
    }

    public Address address(String column) {
      if (text(column).isEmpty()) {
        throw new IllegalArgumentException(column + " is empty");
      }
      return Address.of(text(column));
    }

    /** A time without a zone is in UTC. */
    public Instant time(String column) {
      try {
        // A spreadsheet's date that lost its format has no fraction, unlike a delivery's time.
        return new CsvTimes(ZoneOffset.UTC, Sheet.this::dateOrder)
            .read(text(column).replaceFirst("^\\d{5}$", "$0.0"));
      } catch (DateTimeException e) {
        throw new IllegalArgumentException(
            column + ": '" + text(column) + "' is not a date such as 2026-03-15", e);
      }
    }

    public LocalDate day(String column) {
      return LocalDate.ofInstant(time(column), ZoneOffset.UTC);
    }
  }

  /** The order that was given, or that any date in the file proves. */
  private ReadOptions.DateOrder dateOrder(String doubtful) {
    return Optional.ofNullable(options.dateOrder())
        .or(
            () ->
                records.stream()
                    .flatMap(record -> record.getFields().stream())
                    .map(cell -> CsvTimes.orderShownBy(cell.strip()))
                    .filter(Objects::nonNull)
                    .findFirst())
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "'" + doubtful + "' could have the day or the month first; give --date-order"));
  }

  private static String plain(String cell) {
    return cell.replace('\u00a0', ' ').strip().toLowerCase(Locale.ROOT);
  }
}

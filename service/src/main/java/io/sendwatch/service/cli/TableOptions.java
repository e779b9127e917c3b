package io.sendwatch.service.cli;

import io.sendwatch.core.Words;
import io.sendwatch.service.export.Cells;
import io.sendwatch.service.export.CsvTable;
import io.sendwatch.service.export.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --format}, and printing rows in that format. */
final class TableOptions {
  /** One long cell should not push a whole column of others off the screen. */
  private static final int MAX_PADDED_WIDTH = 60;

  private enum Format {
    TABLE,
    CSV,
    JSON
  }

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      defaultValue = "table",
      description = "table (default), csv or json.")
  private Format format;

  /** A value is null, text, a number, a boolean, or a list or map of those. */
  void print(Terminal terminal, List<String> columns, Stream<List<@Nullable Object>> rows) {
    try {
      switch (format) {
        case TABLE -> printTable(terminal.out(), columns, rows.toList());
        case CSV -> CsvTable.write(terminal.out(), columns, rows);
        case JSON -> printJson(terminal.out(), columns, rows.iterator());
      }
      terminal.out().flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void printTable(
      Writer out, List<String> columns, List<List<@Nullable Object>> rows) throws IOException {
    List<List<String>> lines = new ArrayList<>(List.of(columns));
    rows.forEach(row -> lines.add(row.stream().map(TableOptions::forPeople).toList()));
    int[] widths = new int[columns.size()];
    boolean[] numeric = new boolean[columns.size()];
    for (int i = 0; i < widths.length; i++) {
      int column = i;
      widths[i] =
          Math.min(
              MAX_PADDED_WIDTH,
              lines.stream().mapToInt(line -> line.get(column).length()).max().orElse(0));
      numeric[i] = rows.stream().anyMatch(row -> row.get(column) instanceof Number);
    }
    for (List<String> cells : lines) {
      StringJoiner line = new StringJoiner("  ");
      for (int i = 0; i < widths.length; i++) {
        String padding = " ".repeat(Math.max(0, widths[i] - cells.get(i).length()));
        line.add(numeric[i] ? padding + cells.get(i) : cells.get(i) + padding);
      }
      out.append(line.toString().stripTrailing()).append('\n');
    }
  }

  private static void printJson(
      Writer out, List<String> columns, Iterator<List<@Nullable Object>> rows) throws IOException {
    out.write("[");
    while (rows.hasNext()) {
      List<@Nullable Object> row = rows.next();
      Map<String, @Nullable Object> object = new LinkedHashMap<>();
      IntStream.range(0, columns.size()).forEach(i -> object.put(columns.get(i), row.get(i)));
      out.append("\n  ").append(Json.write(object)).append(rows.hasNext() ? "," : "\n");
    }
    out.write("]\n");
  }

  private static String forPeople(@Nullable Object value) {
    return value instanceof Double number && Double.isFinite(number)
        ? String.format(
            Locale.ROOT, number != 0 && Math.abs(number) < 0.0001 ? "%.1e" : "%.4f", number)
        : Words.printable(Cells.text(value));
  }
}

package io.sendwatch.bench;

import io.sendwatch.core.Words;
import java.io.PrintWriter;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Prints results as Markdown, ready for the manual. */
public final class Report {
  private final PrintWriter out;

  public Report(PrintWriter out) {
    this.out = out;
  }

  /** {@code 12.5%}, or a dash for a share of nothing. */
  static String percent(long part, long whole) {
    return whole == 0 ? "-" : String.format(Locale.ROOT, "%.1f%%", 100.0 * part / whole);
  }

  public void heading(String text) {
    paragraph("## " + text);
  }

  public void paragraph(String text) {
    out.append(text).append("\n\n").flush();
  }

  /** Whole numbers get separators and doubles three decimals. Other cells print as they are. */
  public void table(List<String> columns, List<? extends List<?>> rows) {
    beginTable(columns);
    rows.forEach(this::row);
    endTable();
  }

  /** For a table whose rows are printed as they come. */
  public void beginTable(List<String> columns) {
    row(columns);
    row(Collections.nCopies(columns.size(), "---"));
  }

  public void endTable() {
    out.append('\n').flush();
  }

  public void row(List<?> cells) {
    out.append(cells.stream().map(Report::cell).collect(Collectors.joining(" | ", "| ", " |\n")))
        .flush();
  }

  private static String cell(@Nullable Object value) {
    if (value == null) {
      return "-";
    }
    if (value instanceof Double number) {
      return String.format(Locale.ROOT, "%.3f", number);
    }
    return value instanceof Number number
        ? Words.number(number.longValue())
        : value.toString().replace("|", "\\|");
  }
}

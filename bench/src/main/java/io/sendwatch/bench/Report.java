package io.sendwatch.bench;

import io.sendwatch.core.Words;
import java.io.PrintWriter;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Prints results as Markdown, ready for the manual. */
final class Report {
  private final PrintWriter out;

  Report(PrintWriter out) {
    this.out = out;
  }

  /** {@code 12.5%}, or a dash for a share of nothing. */
  static String percent(long part, long whole) {
    return whole == 0 ? "-" : String.format(Locale.ROOT, "%.1f%%", 100.0 * part / whole);
  }

  void heading(String text) {
    paragraph("## " + text);
  }

  void paragraph(String text) {
    out.append(text).append("\n\n").flush();
  }

  /** Whole numbers get separators and doubles three decimals. Other cells print as they are. */
  void table(List<String> columns, List<? extends List<?>> rows) {
    row(columns);
    row(Collections.nCopies(columns.size(), "---"));
    rows.forEach(this::row);
    out.append('\n').flush();
  }

  private void row(List<?> cells) {
    out.append(cells.stream().map(Report::cell).collect(Collectors.joining(" | ", "| ", " |\n")));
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

package io.sendwatch.ingest.table;

import io.sendwatch.ingest.input.Chars;

/**
 * Keeps a spreadsheet from running a cell as a formula, by an apostrophe that reading takes off.
 */
public final class SpreadsheetText {
  private static final Chars APOSTROPHES = Chars.of("'");
  private static final Chars BEGINS_FORMULA = Chars.of("[=+\\-@\t\r]");

  private SpreadsheetText() {}

  public static String guard(String text) {
    return isFormula(text) ? "'" + text : text;
  }

  static String unguard(String cell) {
    return cell.startsWith("'") && isFormula(cell) ? cell.substring(1) : cell;
  }

  private static boolean isFormula(String text) {
    int first = APOSTROPHES.endOfRun(text, 0);
    return first < text.length() && BEGINS_FORMULA.has(text.charAt(first));
  }
}

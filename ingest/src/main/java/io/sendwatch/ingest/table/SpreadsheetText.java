package io.sendwatch.ingest.table;

import java.util.regex.Pattern;

/**
 * Keeps a spreadsheet from running a cell as a formula, by an apostrophe that reading takes off.
 */
public final class SpreadsheetText {
  private static final Pattern FORMULA = Pattern.compile("'*[=+\\-@\t\r]");

  private SpreadsheetText() {}

  public static String guard(String text) {
    return FORMULA.matcher(text).lookingAt() ? "'" + text : text;
  }

  static String unguard(String cell) {
    return cell.startsWith("'") && FORMULA.matcher(cell).lookingAt() ? cell.substring(1) : cell;
  }
}

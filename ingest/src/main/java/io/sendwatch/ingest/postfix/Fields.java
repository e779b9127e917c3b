package io.sendwatch.ingest.postfix;

import io.sendwatch.core.Address;

/**
 * A cursor that walks a line from left to right. Nothing is found by searching the whole line, so
 * text from a peer further along cannot pass for a field.
 */
final class Fields {
  private final String text;
  private int position;

  Fields(String text, int position) {
    this.text = text;
    this.position = position;
  }

  /** Moves past the literal if it comes next. */
  boolean skip(String literal) {
    boolean found = text.startsWith(literal, position);
    position += found ? literal.length() : 0;
    return found;
  }

  /** Moves past a separator if it comes next and is followed by the start of another item. */
  boolean skipBefore(String separator, String item) {
    return text.startsWith(separator + item, position) && skip(separator);
  }

  /** The text up to the delimiter or the end of the line; moves past both. */
  String until(String delimiter) {
    int end = text.indexOf(delimiter, position);
    String value = text.substring(position, end < 0 ? text.length() : end);
    position = end < 0 ? text.length() : end + delimiter.length();
    return value;
  }

  /** The address in the angle brackets that come next. Its local part may be quoted. */
  String address() throws UnreadableLineException {
    int end = skip("<") ? closingBracket() : -1;
    if (end < 0) {
      throw new UnreadableLineException("an address is cut short");
    }
    if (end - position > Address.MAX_WRITTEN_LENGTH) {
      throw new UnreadableLineException(
          "an address is longer than " + Address.MAX_WRITTEN_LENGTH + " characters");
    }
    String address = text.substring(position, end).strip();
    position = end + 1;
    return address;
  }

  String rest() {
    return text.substring(position);
  }

  boolean atEnd() {
    return position >= text.length();
  }

  private int closingBracket() {
    int from = position;
    if (text.startsWith("\"", position)) {
      int i = position + 1;
      while (i < text.length() && text.charAt(i) != '"') {
        i += text.charAt(i) == '\\' ? 2 : 1;
      }
      from = i < text.length() ? i : position;
    }
    for (int i = text.indexOf('>', from); i >= 0; i = text.indexOf('>', i + 1)) {
      if (i + 1 == text.length() || ", :".indexOf(text.charAt(i + 1)) >= 0) {
        return i;
      }
    }
    return -1;
  }
}

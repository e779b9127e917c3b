package io.sendwatch.ingest.table;

import io.sendwatch.core.Address;
import io.sendwatch.core.Message;
import io.sendwatch.core.Words;
import io.sendwatch.ingest.input.Chars;
import java.util.ArrayList;
import java.util.List;

/** The addresses in a cell, which may be a list and may give names as in {@code Name <address>}. */
final class AddressCell {
  private static final Chars PLAIN = Chars.of("[^\\s,;<>\"]");

  private AddressCell() {}

  /**
   * @throws IllegalArgumentException if the cell holds something else
   */
  static List<String> read(String cell) {
    if (PLAIN.makeUp(cell)) {
      return List.of(checked(cell));
    }
    List<String> addresses = new ArrayList<>();
    int start = 0;
    int bracket = -1;
    int lastBracket = cell.lastIndexOf('<');
    boolean quoted = false;
    for (int i = 0; i <= cell.length(); i++) {
      char c = i < cell.length() ? cell.charAt(i) : ',';
      if (quoted && i < cell.length()) {
        quoted = c != '"';
        i += c == '\\' && i + 1 < cell.length() ? 1 : 0;
      } else if (c == '"') {
        quoted = true;
      } else if (c == '<') {
        bracket = i;
      } else if (c == '>' && bracket >= 0) {
        add(addresses, cell.substring(bracket + 1, i));
        bracket = -1;
        start = i + 1;
      } else if (c == ',' || c == ';' || c == '\n') {
        // A piece without an @ is the first half of a name such as Surname, Name <address>.
        String piece = cell.substring(start, i);
        if (piece.contains("@") || i > lastBracket) {
          add(addresses, piece);
        }
        start = i + 1;
      }
    }
    if (addresses.size() > Message.MAX_RECIPIENTS) {
      throw new IllegalArgumentException(
          "it has more than " + Words.number(Message.MAX_RECIPIENTS) + " recipients");
    }
    return addresses;
  }

  private static void add(List<String> addresses, String piece) {
    String address = piece.strip();
    // Some programs separate addresses by spaces alone.
    List<String> words = List.of(address.split("\\s+", -1));
    if (words.size() > 1
        && words.stream().allMatch(word -> word.contains("@") && PLAIN.makeUp(word))) {
      words.forEach(word -> addresses.add(checked(word)));
      return;
    }
    if (!address.startsWith("\"") && !address.isEmpty() && !PLAIN.makeUp(address)) {
      throw new IllegalArgumentException(
          "'" + DeliveryRows.excerpt(address) + "' is not an address");
    }
    if (!address.isEmpty()) {
      addresses.add(checked(address));
    }
  }

  static String checked(String address) {
    // What an export makes of a list or an object that it cannot write.
    if (address.indexOf('@') < 0 && address.contains("[")) {
      throw new IllegalArgumentException(
          "'" + DeliveryRows.excerpt(address) + "' is not an address");
    }
    if (address.length() > Address.MAX_WRITTEN_LENGTH) {
      throw new IllegalArgumentException(
          "an address is longer than " + Address.MAX_WRITTEN_LENGTH + " characters");
    }
    return address;
  }
}

package io.sendwatch.ingest.server;

import io.sendwatch.core.Address;
import io.sendwatch.core.Origin;
import io.sendwatch.ingest.input.Cursor;
import io.sendwatch.ingest.input.IpAddresses;
import io.sendwatch.ingest.input.UnreadableLineException;
import org.jspecify.annotations.Nullable;

/**
 * A cursor that walks a line from left to right. Nothing is found by searching the whole line, so
 * text from a peer further along cannot pass for a field.
 */
final class Fields extends Cursor {
  /** Once a quote is found to be open, later ones are not followed to the end of the line again. */
  private boolean unclosed;

  Fields(String text, int position) {
    super(text, position);
  }

  /** An address that is no longer than any real one. */
  static String checked(String address) throws UnreadableLineException {
    if (address.length() > Address.MAX_WRITTEN_LENGTH) {
      throw new UnreadableLineException(
          "an address is longer than " + Address.MAX_WRITTEN_LENGTH + " characters");
    }
    return address.strip();
  }

  /** Like {@link #checked}, for an address that has to be there. */
  static String recipient(String address) throws UnreadableLineException {
    if (address.isBlank()) {
      throw new UnreadableLineException("it names no recipient");
    }
    return checked(address);
  }

  /** A client, with a login unless that is null or blank. */
  static Origin.Client client(@Nullable String login, @Nullable String ip)
      throws UnreadableLineException {
    return new Origin.Client(
        login == null || login.isBlank() ? null : checked(login),
        ip == null ? null : IpAddresses.canonical(ip));
  }

  /** A user of a host, which the log may not name. */
  static Origin.Local local(String user, String host, boolean ownName)
      throws UnreadableLineException {
    return new Origin.Local(checked(user + "@" + (host.isEmpty() ? "localhost" : host)), ownName);
  }

  /** The text up to the delimiter or the end of the line; moves past both. */
  String until(String delimiter) {
    return takeUpTo(text.indexOf(delimiter, position), delimiter.length());
  }

  /** Like {@link #until}, but a delimiter inside double quotes is none. */
  String word(char delimiter) {
    int i = position;
    while (i < text.length() && text.charAt(i) != delimiter) {
      i = text.charAt(i) == '"' ? afterQuotes(i) : i + 1;
    }
    return takeUpTo(i < text.length() ? i : -1, 1);
  }

  /** The address in the angle brackets that come next. Its local part may be quoted. */
  String address() throws UnreadableLineException {
    if (skip('<')) {
      int from = peek(0) == '"' ? afterQuotes(position) : position;
      for (int i = text.indexOf('>', from); i >= 0; i = text.indexOf('>', i + 1)) {
        if (i + 1 == text.length() || ", :\"".indexOf(text.charAt(i + 1)) >= 0) {
          return checked(takeUpTo(i, 1));
        }
      }
    }
    throw new UnreadableLineException("an address is cut short");
  }

  private String takeUpTo(int end, int delimiterLength) {
    String value = text.substring(position, end < 0 ? text.length() : end);
    position = end < 0 ? text.length() : end + delimiterLength;
    return value;
  }

  /** The place after the quote that closes the one here; if none does, after that one itself. */
  private int afterQuotes(int opening) {
    int i = unclosed ? text.length() : opening + 1;
    while (i < text.length() && text.charAt(i) != '"') {
      i += text.charAt(i) == '\\' ? 2 : 1;
    }
    unclosed = i >= text.length();
    return (unclosed ? opening : i) + 1;
  }
}

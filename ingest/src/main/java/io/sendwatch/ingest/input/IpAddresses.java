package io.sendwatch.ingest.input;

import inet.ipaddr.IPAddress;
import inet.ipaddr.IPAddressString;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Gives every IP address one spelling. */
public final class IpAddresses {
  private static final Pattern DECORATED =
      Pattern.compile("(?i)\\[?(?:ipv6:)?([0-9a-f.]*:[0-9a-f:.]+|\\d+(?:\\.\\d+){3})(?:%\\w+)?]?");

  private static final int LONGEST = 100;

  private IpAddresses() {}

  /** Dotted IPv4 or RFC 5952 IPv6; null if the text is not an address. */
  public static @Nullable String canonical(String text) {
    if (isPlainV4(text)) {
      return text;
    }
    Matcher decorated = DECORATED.matcher(text);
    IPAddress address =
        text.length() < LONGEST && decorated.matches()
            ? new IPAddressString(decorated.group(1)).getAddress()
            : null;
    if (address == null) {
      return null;
    }
    return (address.isIPv4Convertible() ? address.toIPv4() : address).toCanonicalString();
  }

  /** Four numbers up to 255, none with a leading zero. */
  private static boolean isPlainV4(String text) {
    Cursor at = new Cursor(text, 0);
    for (int octet = 0; octet < 4; octet++) {
      int value =
          octet == 0 || at.skip('.') ? at.number(1, at.peek(0) == '0' ? 1 : 3) : Cursor.NO_NUMBER;
      if (value == Cursor.NO_NUMBER || value > 255) {
        return false;
      }
    }
    return at.atEnd();
  }
}

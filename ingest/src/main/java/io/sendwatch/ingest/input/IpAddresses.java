package io.sendwatch.ingest.input;

import inet.ipaddr.IPAddress;
import inet.ipaddr.IPAddressString;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Gives every IP address one spelling. */
public final class IpAddresses {
  private static final String OCTET = "(?:25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)";
  private static final Pattern PLAIN_V4 = Pattern.compile(OCTET + "(?:\\." + OCTET + "){3}");
  private static final Pattern DECORATED =
      Pattern.compile("(?i)\\[?(?:ipv6:)?([0-9a-f.]*:[0-9a-f:.]+|\\d+(?:\\.\\d+){3})(?:%\\w+)?]?");

  private static final int LONGEST = 100;

  private IpAddresses() {}

  /** Dotted IPv4 or RFC 5952 IPv6; null if the text is not an address. */
  public static @Nullable String canonical(String text) {
    if (PLAIN_V4.matcher(text).matches()) {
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
}

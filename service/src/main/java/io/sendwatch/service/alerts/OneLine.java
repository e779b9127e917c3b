package io.sendwatch.service.alerts;

import java.util.regex.Pattern;

/** Text from a log, fit to stand in a line of a message. */
final class OneLine {
  private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]");

  private OneLine() {}

  /** Spells out whatever could break the line or reorder it. */
  static String of(String text) {
    return UNPRINTABLE
        .matcher(text)
        .replaceAll(c -> String.format("\\\\u%04x", c.group().codePointAt(0)));
  }
}

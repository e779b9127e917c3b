package io.sendwatch.core;

import java.util.Locale;

/** Numbers as they read in a sentence. */
public final class Words {
  private Words() {}

  /** {@code 4,210} */
  public static String number(long value) {
    return String.format(Locale.ROOT, "%,d", value);
  }

  /** {@code 1 address}, {@code 4,210 addresses} */
  public static String count(long value, String one, String many) {
    return number(value) + " " + (value == 1 ? one : many);
  }

  /** {@code 1 day}, {@code 14 days} */
  public static String count(long value, String one) {
    return count(value, one, one + "s");
  }
}

package io.sendwatch.core;

import java.math.BigDecimal;

/** Numbers from text that a user gave. A bad one is an IllegalArgumentException that says why. */
public final class Numbers {
  private Numbers() {}

  public static int whole(String text, int least, int most) {
    if (!text.matches("\\d{1,9}")
        || Integer.parseInt(text) < least
        || Integer.parseInt(text) > most) {
      throw new IllegalArgumentException(
          "'" + text + "' is not a whole number from " + least + " to " + most);
    }
    return Integer.parseInt(text);
  }

  public static double decimal(String text, double least, double most) {
    double value =
        text.matches("-?(\\d+\\.?\\d*|\\.\\d+)([eE]-?\\d{1,3})?")
            ? Double.parseDouble(text)
            : Double.NaN;
    if (!(value >= least && value <= most)) {
      throw new IllegalArgumentException(
          "'" + text + "' is not a number from " + plain(least) + " to " + plain(most));
    }
    return value;
  }

  /** As a person would type it: {@code 10}, {@code 0.001}. */
  public static String plain(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }
}

package io.sendwatch.ingest.input;

import java.util.List;
import java.util.Locale;

/** English month names, as logs and mail headers spell them in every locale. */
public final class Months {
  private static final List<String> NAMES =
      List.of("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec");

  private Months() {}

  /** 1 to 12 for a name of three letters or more; 0 if it is not a month's. */
  public static int number(String name) {
    return NAMES.indexOf(name.substring(0, 3).toLowerCase(Locale.ROOT)) + 1;
  }
}

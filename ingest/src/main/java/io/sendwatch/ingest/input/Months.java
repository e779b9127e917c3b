package io.sendwatch.ingest.input;

/** English month names, as logs and mail headers spell them in every locale. */
public final class Months {
  private static final String NAMES = "janfebmaraprmayjunjulaugsepoctnovdec";
  private static final int LETTERS = 3;

  /** The bit by which an ASCII letter's cases differ. */
  private static final int LOWER_CASE = 0x20;

  private Months() {}

  /** 1 to 12 for a name of three letters or more; 0 if it is not a month's. */
  public static int number(String name) {
    return number(new Cursor(name, 0));
  }

  /** The same for the three letters that come next, which it does not move past. */
  public static int number(Cursor name) {
    int first = name.peek(0) | LOWER_CASE;
    int second = name.peek(1) | LOWER_CASE;
    int third = name.peek(2) | LOWER_CASE;
    for (int i = 0; i < NAMES.length(); i += LETTERS) {
      if (NAMES.charAt(i) == first
          && NAMES.charAt(i + 1) == second
          && NAMES.charAt(i + 2) == third) {
        return i / LETTERS + 1;
      }
    }
    return 0;
  }
}

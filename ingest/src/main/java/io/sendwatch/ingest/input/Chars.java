package io.sendwatch.ingest.input;

import java.util.regex.Pattern;

/** A class of characters, as a table. It treats all characters beyond ASCII alike. */
public final class Chars {
  public static final Chars DIGITS = of("\\d");
  public static final Chars WORD = of("\\w");
  public static final Chars SPACES = of(" ");
  public static final Chars VISIBLE = of("\\S");

  private static final int BEYOND_ASCII = 128;

  private final boolean[] members = new boolean[BEYOND_ASCII + 1];

  private Chars() {}

  /** The class that a regular expression such as {@code [^\s,]} spells. */
  public static Chars of(String regex) {
    Pattern pattern = Pattern.compile(regex);
    Chars chars = new Chars();
    for (char c = 0; c <= BEYOND_ASCII; c++) {
      chars.members[c] = pattern.matcher(String.valueOf(c)).matches();
    }
    return chars;
  }

  /** Where the run of these characters that begins at a place ends. */
  public int endOfRun(String text, int from) {
    int i = from;
    while (i < text.length() && has(text.charAt(i))) {
      i++;
    }
    return i;
  }

  /** Whether the text consists of one or more of these. */
  public boolean makeUp(String text) {
    return !text.isEmpty() && endOfRun(text, 0) == text.length();
  }

  public boolean has(char c) {
    return members[Math.min(c, BEYOND_ASCII)];
  }
}

package io.sendwatch.ingest.input;

import java.util.stream.IntStream;

/**
 * Walks a text from left to right. It reads what every line of a log has, for which regular
 * expressions are too slow.
 */
public class Cursor {
  /** What {@link #number} gives if there is none. */
  public static final int NO_NUMBER = -1;

  private static final int NANO_DIGITS = 9;

  /** By the number of decimals. */
  private static final int[] NANOS_PER_UNIT =
      IntStream.iterate(1_000_000_000, n -> n / 10).limit(NANO_DIGITS + 1).toArray();

  protected final String text;
  protected int position;

  public Cursor(String text, int position) {
    this.text = text;
    this.position = position;
  }

  public int position() {
    return position;
  }

  public void moveTo(int place) {
    position = place;
  }

  public boolean atEnd() {
    return position >= text.length();
  }

  /** The character so far ahead; NUL beyond the end. */
  public char peek(int ahead) {
    return position + ahead < text.length() ? text.charAt(position + ahead) : '\0';
  }

  public boolean comes(String literal) {
    // Most tries fail at once, and that is quicker to see than to ask.
    return peek(0) == literal.charAt(0) && text.startsWith(literal, position);
  }

  /** Moves past the literal if it comes next. */
  public boolean skip(String literal) {
    boolean found = comes(literal);
    position += found ? literal.length() : 0;
    return found;
  }

  public boolean skip(char literal) {
    boolean found = !atEnd() && text.charAt(position) == literal;
    position += found ? 1 : 0;
    return found;
  }

  /** Moves past all such characters, and says how many there were. */
  public int skipAll(Chars chars) {
    int start = position;
    position = chars.endOfRun(text, start);
    return position - start;
  }

  /** Moves past the next place that has the literal; stays if there is none. */
  public boolean skipPast(String literal) {
    int at = text.indexOf(literal, position);
    position = at < 0 ? position : at + literal.length();
    return at >= 0;
  }

  /** Moves past all such characters, and gives them. */
  public String take(Chars chars) {
    int start = position;
    skipAll(chars);
    return text.substring(start, position);
  }

  /** Reads as many digits as it may, at most nine; if there are too few, it stays. */
  public int number(int fewestDigits, int mostDigits) {
    int limit = Math.min(text.length(), position + mostDigits);
    int value = 0;
    int i = position;
    for (; i < limit; i++) {
      int digit = text.charAt(i) - '0';
      if (!isDigit(digit)) {
        break;
      }
      value = value * 10 + digit;
    }
    if (i - position < fewestDigits) {
      return NO_NUMBER;
    }
    position = i;
    return value;
  }

  /** A number of exactly two digits, as dates and clocks are made of. If none comes, it stays. */
  public int twoDigits() {
    int tens = peek(0) - '0';
    int ones = peek(1) - '0';
    if (!isDigit(tens) || !isDigit(ones)) {
      return NO_NUMBER;
    }
    position += 2;
    return tens * 10 + ones;
  }

  /** Reads the fraction of a second, after its point or comma, as nanoseconds; 0 if none comes. */
  public int nanos() {
    if ((peek(0) != '.' && peek(0) != ',') || !Chars.DIGITS.has(peek(1))) {
      return 0;
    }
    int start = ++position;
    return number(1, NANO_DIGITS) * NANOS_PER_UNIT[position - start];
  }

  /** The text up to and with the next delimiter, or all the rest. It does not move. */
  public String through(String delimiter) {
    int at = text.indexOf(delimiter, position);
    return at < 0 ? rest() : text.substring(position, at + delimiter.length());
  }

  public String rest() {
    return text.substring(position);
  }

  private static boolean isDigit(int value) {
    return value >= 0 && value <= 9;
  }
}

package io.sendwatch.ingest.input;

/**
 * Walks a text from left to right. It reads what every line of a log has, for which regular
 * expressions are too slow.
 */
public class Cursor {
  /** What {@link #number} gives if there is none. */
  public static final int NO_NUMBER = -1;

  private static final int NANO_DIGITS = 9;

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
    return text.startsWith(literal, position);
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
    for (; i < limit && text.charAt(i) >= '0' && text.charAt(i) <= '9'; i++) {
      value = value * 10 + (text.charAt(i) - '0');
    }
    if (i - position < fewestDigits) {
      return NO_NUMBER;
    }
    position = i;
    return value;
  }

  /** Reads the fraction of a second, after its point or comma, as nanoseconds; 0 if none comes. */
  public int nanos() {
    if ((peek(0) != '.' && peek(0) != ',') || !Chars.DIGITS.has(peek(1))) {
      return 0;
    }
    int start = ++position;
    int nanos = number(1, NANO_DIGITS);
    for (int digits = position - start; digits < NANO_DIGITS; digits++) {
      nanos *= 10;
    }
    return nanos;
  }

  /** The text up to and with the next delimiter, or all the rest. It does not move. */
  public String through(String delimiter) {
    int at = text.indexOf(delimiter, position);
    return at < 0 ? rest() : text.substring(position, at + delimiter.length());
  }

  public String rest() {
    return text.substring(position);
  }
}

package io.sendwatch.core;

import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Numbers, constants and text as people read them. */
public final class Words {
  private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]");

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

  /** How an enum's constant is spelt in CSV, Cypher, the API and on the command line. */
  public static String of(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  /**
   * The constant that is spelt so, or an IllegalArgumentException that names the choices.
   *
   * @param what such as "a label"
   */
  public static <E extends Enum<E>> E choose(String word, String what, E[] choices) {
    return Stream.of(choices)
        .filter(choice -> of(choice).equals(word))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "'"
                        + word
                        + "' is not "
                        + what
                        + "; use one of "
                        + Stream.of(choices).map(Words::of).collect(Collectors.joining(", "))));
  }

  /**
   * Text from a log, with whatever could steer a terminal, break a line or reorder it spelt out.
   */
  public static String printable(String text) {
    return UNPRINTABLE
        .matcher(text)
        .replaceAll(c -> String.format("\\\\u%04x", c.group().codePointAt(0)));
  }

  /** Null for no word at all. */
  public static @Nullable String orNull(String word) {
    return word.isEmpty() ? null : word;
  }
}

package io.sendwatch.ingest.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** How a server writes the bytes of characters beyond ASCII, in four characters each. */
final class EscapedBytes {
  /** Sendmail's: a backslash and three octal digits. */
  static final EscapedBytes OCTAL =
      new EscapedBytes(
          "(?:\\\\[23][0-7]{2}){1,500}", code -> Integer.parseInt(code.substring(1), 8));

  /** OpenSMTPD's, from vis(3): \M-x for x + 128, and \M^x for its control code. */
  static final EscapedBytes VIS =
      new EscapedBytes(
          "(?:\\\\M[-^][ -~]){1,500}",
          code -> 0x80 | (code.charAt(3) ^ (code.charAt(2) == '^' ? 0x40 : 0)));

  private static final int WIDTH = 4;

  private final Pattern run;
  private final ToIntFunction<String> byteOf;

  private EscapedBytes(String run, ToIntFunction<String> byteOf) {
    this.run = Pattern.compile(run);
    this.byteOf = byteOf;
  }

  /** The text with each run of escapes read as UTF-8. */
  String decode(String text) {
    return text.indexOf('\\') < 0
        ? text
        : run.matcher(text)
            .replaceAll(found -> Matcher.quoteReplacement(characters(found.group())));
  }

  private String characters(String codes) {
    byte[] bytes = new byte[codes.length() / WIDTH];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = (byte) byteOf.applyAsInt(codes.substring(WIDTH * i, WIDTH * (i + 1)));
    }
    return new String(bytes, UTF_8);
  }
}

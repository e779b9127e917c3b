package io.sendwatch.core;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds one account's address in text: in any case, with any tag, but not inside a longer one. */
public final class Mentions {
  /** What stands in a mention's place. */
  public static final String BLANK = "[forgotten]";

  /** An apostrophe may be a quote or part of a name, and JSON's {@code \n} ends in a letter. */
  private static final String START =
      "(?:(?<![\\p{L}\\p{N}_+-])(?<![\\p{L}\\p{N}]['.])|(?<=\\\\[nrt]))";

  private static final String TAG = "(?:\\+[^@\\s\"<>,]*)?";
  private static final String END = "(?![\\p{L}\\p{N}@]|[.-][\\p{L}\\p{N}])";

  private final String localPart;
  private final Pattern pattern;

  public Mentions(Address account) {
    int at = account.id().lastIndexOf('@');
    localPart = at < 0 ? account.id() : account.id().substring(0, at);
    String name = Pattern.quote(localPart);
    String domain = Pattern.quote(account.domain());
    // Mailing lists put the recipient into their own address: list+ann=example.com@example.org.
    String forms =
        at < 0
            ? START + name + TAG + END
            : START + name + TAG + "@" + domain + END + "|(?<=\\+)" + name + "=" + domain + "(?=@)";
    pattern = Pattern.compile(forms, Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE);
  }

  /** A quick look, which does not ask where the address begins and ends. */
  public boolean mayBeIn(String text) {
    return text.toLowerCase(Locale.ROOT).contains(localPart);
  }

  public boolean in(String text) {
    return mayBeIn(text) && pattern.matcher(text).find();
  }

  /** The text with {@link #BLANK} for each mention. */
  public String blanked(String text) {
    return pattern.matcher(text).replaceAll(Matcher.quoteReplacement(BLANK));
  }
}

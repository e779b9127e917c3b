package io.sendwatch.ingest.server;

import io.sendwatch.ingest.input.Chars;
import io.sendwatch.ingest.input.Cursor;

/** The addresses and host names in a reply, in which any word can turn up. */
final class NamesInReplies {
  private static final Chars IN_BRACKETS = Chars.of("[^<>]");
  private static final Chars LOCAL_PART = Chars.of("[^\\s@]");
  private static final Chars LABEL = Chars.of("[\\w-]");
  private static final Chars LETTER = Chars.of("[A-Za-z]");
  private static final Chars IP_ADDRESS = Chars.of("[\\d.:a-fA-F]");
  private static final int LONGEST_LOCAL_PART = 300;
  private static final int LONGEST_LABEL = 63;
  private static final int MOST_DOTS = 9;

  private NamesInReplies() {}

  /** The reply without them. Of an IP address in square brackets, the brackets are left. */
  static String removeFrom(String reply) {
    StringBuilder words = new StringBuilder(reply.length());
    Cursor at = new Cursor(reply, 0);
    int kept = 0;
    int localPartEnd = 0;
    for (int i = 0; i < reply.length(); ) {
      localPartEnd = localPartEnd > i ? localPartEnd : LOCAL_PART.endOfRun(reply, i);
      if (skipBracketed(at, i)
          || skipAddress(at, i, localPartEnd)
          || skipHost(reply, at, i)
          || skipIp(reply, at, i)) {
        words.append(reply, kept, i);
        kept = at.position();
        i = kept;
      } else {
        i++;
      }
    }
    return words.append(reply, kept, reply.length()).toString();
  }

  private static boolean skipBracketed(Cursor at, int start) {
    at.moveTo(start);
    if (!at.skip('<')) {
      return false;
    }
    at.skipAll(IN_BRACKETS);
    return at.skip('>');
  }

  private static boolean skipAddress(Cursor at, int start, int localPartEnd) {
    at.moveTo(localPartEnd);
    return localPartEnd > start
        && localPartEnd - start <= LONGEST_LOCAL_PART
        && at.skip('@')
        && at.skipAll(Chars.VISIBLE) > 0;
  }

  private static boolean skipHost(String reply, Cursor at, int start) {
    if (isInWord(reply, start - 1) == isInWord(reply, start)) {
      return false;
    }
    at.moveTo(start);
    int first = at.skipAll(LABEL);
    int dots = 0;
    for (; dots < MOST_DOTS && at.peek(0) == '.' && LETTER.has(at.peek(1)); dots++) {
      at.skip('.');
      at.skipAll(LABEL);
    }
    return first > 0 && first <= LONGEST_LABEL && dots > 0;
  }

  private static boolean skipIp(String reply, Cursor at, int start) {
    at.moveTo(start);
    return start > 0
        && reply.charAt(start - 1) == '['
        && at.take(IP_ADDRESS).chars().filter(c -> c == '.' || c == ':').count() >= 3
        && at.peek(0) == ']';
  }

  private static boolean isInWord(String text, int place) {
    return place >= 0
        && (text.charAt(place) == '_' || Character.isLetterOrDigit(text.charAt(place)));
  }
}

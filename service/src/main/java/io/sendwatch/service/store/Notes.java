package io.sendwatch.service.store;

import io.sendwatch.core.SendwatchException;
import io.sendwatch.core.Words;

/** The free text that an analyst attaches to a label, a release or an exemption. */
final class Notes {
  private static final int MAX_LENGTH = 2000;

  private Notes() {}

  /** Throws an IllegalArgumentException, for a caller that can say where the note came from. */
  static void requireShort(String note) {
    if (note.length() > MAX_LENGTH) {
      throw new IllegalArgumentException(
          "a note has at most " + Words.number(MAX_LENGTH) + " characters");
    }
  }

  static String checked(String note) {
    try {
      requireShort(note);
    } catch (IllegalArgumentException e) {
      throw new SendwatchException("That is too long: " + e.getMessage() + ".", e);
    }
    return note.strip();
  }
}

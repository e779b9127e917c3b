package io.sendwatch.service.store;

import io.sendwatch.core.SendwatchException;
import io.sendwatch.core.Words;

/** The free text that an analyst attaches to a release or an exemption. */
final class Notes {
  private Notes() {}

  static String checked(String note) {
    if (note.length() > Labels.MAX_NOTE_LENGTH) {
      throw new SendwatchException(
          "A note has at most " + Words.number(Labels.MAX_NOTE_LENGTH) + " characters.");
    }
    return note.strip();
  }
}

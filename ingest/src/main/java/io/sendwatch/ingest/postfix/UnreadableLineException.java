package io.sendwatch.ingest.postfix;

/** A line that begins like one we know and then does not go on like it. */
final class UnreadableLineException extends Exception {
  private static final long serialVersionUID = 1;

  UnreadableLineException(String why) {
    super(why, null, false, false);
  }
}

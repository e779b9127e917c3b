package io.sendwatch.ingest.input;

/** A line that begins like one we know and then does not go on like it. */
public final class UnreadableLineException extends Exception {
  private static final long serialVersionUID = 1;

  public UnreadableLineException(String why) {
    super(why, null, false, false);
  }

  public String why() {
    return String.valueOf(getMessage());
  }
}

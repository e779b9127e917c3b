package io.sendwatch.core;

/**
 * A failure that the user can put right. Its message is one line that names the cause and the
 * remedy, and is shown as it is, without a stack trace.
 */
public final class SendwatchException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public SendwatchException(String message) {
    super(message);
  }

  public SendwatchException(String message, Throwable cause) {
    super(message, cause);
  }
}

package io.sendwatch.service.cli;

/** Wrong usage that only shows once a command has looked at the store. */
final class UsageException extends RuntimeException {
  private static final long serialVersionUID = 1;

  UsageException(String message) {
    super(message);
  }
}

package io.sendwatch.service.cli;

import java.util.function.Supplier;

/**
 * Wrong usage that only shows once a command has looked at its options together, or at the store.
 */
final class UsageException extends RuntimeException {
  private static final long serialVersionUID = 1;

  UsageException(String message) {
    super(message);
  }

  /** Makes a value from options, and reports its IllegalArgumentException as wrong usage. */
  static <T> T unlessValid(Supplier<T> value) {
    try {
      return value.get();
    } catch (IllegalArgumentException e) {
      throw new UsageException(String.valueOf(e.getMessage()));
    }
  }
}

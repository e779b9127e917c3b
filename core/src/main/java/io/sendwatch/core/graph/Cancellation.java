package io.sendwatch.core.graph;

/** Lets the caller stop long work. Algorithms check it at least once an account. */
@FunctionalInterface
public interface Cancellation {
  Cancellation NEVER = () -> {};

  /** Throws if the work is no longer wanted. */
  void check();
}

package io.sendwatch.ingest.event;

import io.sendwatch.core.Outcome;
import io.sendwatch.core.Result;
import org.jspecify.annotations.Nullable;

/**
 * One try at delivering a queue entry to one address.
 *
 * @param target the address it went to, after aliases
 * @param original the address the sender used
 * @param nextQueueId the id that the next hop says it queued the message under
 */
public record Attempt(
    String target, String original, Result result, @Nullable String nextQueueId, Sequel sequel) {

  /** What else a successful attempt may mean. */
  public enum Sequel {
    NONE,
    /** A filter took the message, but dropped some of its recipients without saying which. */
    PARTLY_DISCARDED,
    /** A program took the message, and may have submitted it again. */
    PIPED
  }

  /** An attempt that names no next hop. */
  public Attempt(String target, String original, Result result) {
    this(target, original, result, null, Sequel.NONE);
  }

  public Attempt expired() {
    return result.outcome() == Outcome.DEFERRED
        ? new Attempt(target, original, Result.of(Outcome.BOUNCED))
        : this;
  }
}

package io.sendwatch.service.store;

import io.sendwatch.core.LabelKind;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An account's place in a day's ranking, and where the team stands with it.
 *
 * @param tagged whether the filter tagged the account on or before that day
 * @param firstTagged the first day on which it did
 * @param deliveries how many it sent that day
 * @param labels all that are for this day or an earlier one and not undone, the latest first
 * @param snoozedUntil the last day of a snooze that covers this day
 */
public record Suspect(
    int rank,
    String account,
    double score,
    List<String> reasons,
    boolean tagged,
    @Nullable LocalDate firstTagged,
    long deliveries,
    State state,
    @Nullable LabelKind label,
    List<Earlier> labels,
    @Nullable String assignee,
    @Nullable LocalDate snoozedUntil) {

  public record Earlier(LocalDate day, LabelKind kind) {}

  public enum State {
    OPEN,
    /** It was cleared, and has behaved differently since. */
    RETURNED,
    SNOOZED,
    CONFIRMED,
    CLEARED,
    UNSURE;

    static State of(@Nullable Standing standing, boolean snoozed) {
      LabelKind kind = standing == null ? null : standing.kind();
      if (kind != null && kind != LabelKind.UNSURE) {
        return kind.abusive() ? CONFIRMED : CLEARED;
      }
      if (snoozed) {
        return SNOOZED;
      }
      return standing == null ? OPEN : kind == null ? RETURNED : UNSURE;
    }

    /** Whether it waits for an analyst. */
    boolean isWaiting() {
      return this == OPEN || this == RETURNED;
    }
  }
}

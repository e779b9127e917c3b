package io.sendwatch.service.store;

import java.time.LocalDate;
import java.util.Collection;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A day with mail.
 *
 * @param model the model of its ranking; null until it is ranked
 * @param suspects how many accounts its ranking has
 * @param stale whether mail or labels that its ranking depends on have changed, or it has none
 */
public record Day(
    LocalDate date,
    long messages,
    long deliveries,
    @Nullable String model,
    @Nullable String modelDescription,
    long suspects,
    boolean stale) {

  /** Of days in order, the last that has anybody in its ranking. */
  public static Optional<Day> latestWithSuspects(Collection<Day> days) {
    return days.stream().filter(day -> day.suspects() > 0).reduce((earlier, later) -> later);
  }
}

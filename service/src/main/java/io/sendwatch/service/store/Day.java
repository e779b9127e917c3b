package io.sendwatch.service.store;

import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A day with mail.
 *
 * @param ranking by the model that was asked for; null until there is one
 * @param stale whether mail or labels that the ranking depends on have changed, or there is none
 */
public record Day(
    LocalDate date, long messages, long deliveries, @Nullable Ranked ranking, boolean stale) {

  /**
   * What a stored ranking says of itself.
   *
   * @param suspects how many accounts it has
   * @param parameters each as {@code name=value}
   * @param trainedFrom the first of its training days; the last is the day itself
   */
  public record Ranked(
      String model,
      String description,
      long suspects,
      List<String> parameters,
      LocalDate trainedFrom,
      long spammers,
      long others,
      long labelled) {}

  /** Of days in order, the last that has anybody in its ranking. */
  public static Optional<Day> latestWithSuspects(Collection<Day> days) {
    return days.stream()
        .filter(day -> day.ranking() != null && day.ranking().suspects() > 0)
        .reduce((earlier, later) -> later);
  }
}

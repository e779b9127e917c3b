package io.sendwatch.ranking;

import io.sendwatch.core.Address;
import io.sendwatch.core.Window;
import io.sendwatch.core.Words;
import io.sendwatch.core.features.Feature;
import java.time.LocalDate;
import java.util.List;
import java.util.function.Predicate;

/** What teams use today: whoever sends most comes first. An account at the limit scores 0.5. */
record RateLimit(Feature measure, int limit, String period) implements Model {

  static Model daily(Parameters parameters) {
    return new RateLimit(Feature.OUT_COUNT, limit(parameters, 500), "in the day");
  }

  static Model hourly(Parameters parameters) {
    return new RateLimit(Feature.PEAK_HOUR_COUNT, limit(parameters, 100), "in its busiest hour");
  }

  @Override
  public Ranking rank(LocalDate day, Traffic traffic, Predicate<Address> heldOut) {
    Window window = new Window(day, 1);
    return Ranking.of(
        day,
        new Ranking.Training(
            "Ordered by deliveries " + period + "; nothing is learnt.", window, 0, 0, 0),
        traffic.senders(day).stream().map(this::suspect));
  }

  private Ranking.Suspect suspect(AccountDay row) {
    double sent = row.features().get(measure);
    String reason = "sent " + Words.count((long) sent, "delivery", "deliveries") + " " + period;
    return new Ranking.Suspect(row.account(), sent / (sent + limit), List.of(reason));
  }

  private static int limit(Parameters parameters, int usual) {
    return parameters.whole("limit", usual, 1, 999_999_999, "The deliveries that score 0.5.");
  }
}

package io.sendwatch.service.policy;

import io.sendwatch.core.Address;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;

/** Hourly allowances of recipients, as buckets that refill evenly. */
final class Allowances {
  private static final Duration HOUR = Duration.ofHours(1);

  private final Map<Holder, Use> uses = new HashMap<>();
  private Instant swept = Instant.EPOCH;

  /** Mail without the login draws on its own bucket, so a forger cannot empty the owner's. */
  record Holder(Address account, boolean login) {}

  private record Use(double recipients, Instant at) {}

  /** Takes all of these recipients, or none if they do not fit. */
  synchronized boolean take(Holder holder, int recipients, int perHour, Instant now) {
    sweep(now);
    Use last = uses.getOrDefault(holder, new Use(0, now));
    double hours =
        Math.max(0, Duration.between(last.at(), now).toMillis()) / (double) HOUR.toMillis();
    // What was sent under a wider allowance fills a narrower one, but leaves no debt.
    double used = Math.max(0, Math.min(last.recipients(), perHour) - hours * perHour);
    if (used + recipients > perHour) {
      return false;
    }
    uses.put(holder, new Use(used + recipients, now));
    return true;
  }

  private void sweep(Instant now) {
    Instant refilled = now.minus(HOUR);
    if (swept.isBefore(refilled)) {
      uses.values().removeIf(use -> use.at().isBefore(refilled));
      swept = now;
    }
  }
}

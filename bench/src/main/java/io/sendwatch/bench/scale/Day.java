package io.sendwatch.bench.scale;

import io.sendwatch.core.Numbers;
import io.sendwatch.simulator.ErdosProvider;
import io.sendwatch.simulator.Scenario;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;

/**
 * One of the simulated provider's days. Its fraction is rounded, and raised to the least there is.
 *
 * @param number 1 for the first
 */
record Day(double fraction, int number) {
  static final int SEED = 1;

  Day {
    fraction =
        BigDecimal.valueOf(Math.max(fraction, ErdosProvider.MIN_FRACTION))
            .round(new MathContext(3))
            .doubleValue();
  }

  LocalDate date() {
    return Scenario.DEMO.firstDay().plusDays(number - 1L);
  }

  /** For tables: {@code 0.1 of a day}. */
  String size() {
    return fraction == 1 ? "a full day" : Numbers.plain(fraction) + " of a day";
  }

  /** For files: {@code 0.1-day2}. */
  String name() {
    return Numbers.plain(fraction) + "-day" + number;
  }
}

package io.sendwatch.core;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** With SENDWATCH_TIMINGS set, a command ends by printing how long each of its stages took. */
public final class Timings {
  private static final Map<String, Duration> TOTALS = new LinkedHashMap<>();

  private Timings() {}

  /** A stage that has begun. */
  public record Stage(String name, long startNanos) {
    public void end() {
      synchronized (TOTALS) {
        TOTALS.merge(name, Duration.ofNanos(System.nanoTime() - startNanos), Duration::plus);
      }
    }
  }

  public static Stage start(String name) {
    return new Stage(name, System.nanoTime());
  }

  /** A line for each stage that ran in this process, with its time summed over all its runs. */
  public static List<String> lines() {
    synchronized (TOTALS) {
      return TOTALS.entrySet().stream()
          .map(
              stage ->
                  String.format(
                      Locale.ROOT,
                      "timing: %s %.1f s",
                      stage.getKey(),
                      stage.getValue().toMillis() / 1000.0))
          .toList();
    }
  }
}

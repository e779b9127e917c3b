package io.sendwatch.service.health;

import io.prometheus.metrics.core.metrics.CounterWithCallback;
import io.prometheus.metrics.core.metrics.GaugeWithCallback;
import io.prometheus.metrics.core.metrics.Info;
import io.prometheus.metrics.expositionformats.PrometheusTextFormatWriter;
import io.prometheus.metrics.instrumentation.jvm.JvmMemoryMetrics;
import io.prometheus.metrics.instrumentation.jvm.ProcessMetrics;
import io.prometheus.metrics.model.registry.PrometheusRegistry;
import io.sendwatch.core.Version;
import io.sendwatch.core.Words;
import io.sendwatch.service.policy.Policy;
import io.sendwatch.service.policy.Treatment;
import io.sendwatch.service.store.Upkeep;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** The server's figures for Prometheus. None names an account or a user. */
public final class Metrics {
  public static final String CONTENT_TYPE = PrometheusTextFormatWriter.CONTENT_TYPE;

  private final PrometheusRegistry registry = new PrometheusRegistry();
  private final Vitals vitals;

  public Metrics(Vitals vitals, Policy policy) {
    this.vitals = vitals;
    Info.builder()
        .name("sendwatch_build_info")
        .help("The release.")
        .labelNames("version")
        .register(registry)
        .addLabelValues(Version.CURRENT);
    gauge("ready", "1 while the database answers.", () -> vitals.isReady() ? 1.0 : 0.0);
    gauge("disk_free_bytes", "Room on the data directory's disk.", () -> (double) vitals.room());
    gauge("ingest_lag_seconds", "The age of the newest message in the graph.", this::lag);
    time("ingest", "When an ingest last ended.", Upkeep.Latest::ingest);
    time("ranking", "When the default model last ranked a day.", Upkeep.Latest::ranking);
    time("backup", "When a backup last ended.", Upkeep.Latest::backup);
    lines("lines", "Lines that ingests have read.", Upkeep.Latest::lines);
    lines("skipped_lines", "Those of them that gave nothing.", Upkeep.Latest::skippedLines);
    lines(
        "unreadable_lines",
        "Those of them that could not be understood.",
        Upkeep.Latest::unreadableLines);
    CounterWithCallback.builder()
        .name("sendwatch_policy_decisions_total")
        .help(
            "Postfix's requests about an account, by what its mail deserved and whether that was done.")
        .labelNames("treatment", "enforced")
        .callback(
            counter -> {
              for (Treatment treatment : Treatment.values()) {
                counter.call(
                    (double) policy.decisions(treatment),
                    Words.of(treatment),
                    String.valueOf(policy.snapshot().rules().carriesOut(treatment)));
              }
            })
        .register(registry);
    JvmMemoryMetrics.builder().register(registry);
    ProcessMetrics.builder().register(registry);
  }

  public void write(OutputStream out) throws IOException {
    PrometheusTextFormatWriter.create().write(out, registry.scrape());
  }

  private @Nullable Double lag() {
    Instant mail = vitals.latest().mail();
    return mail == null
        ? null
        : (double) Math.max(0, Duration.between(mail, Instant.now()).toSeconds());
  }

  private interface Time {
    @Nullable Instant in(Upkeep.Latest latest);
  }

  private interface Reading {
    /** Null leaves the sample out, as for what has never happened. */
    @Nullable Double now();
  }

  private void time(String event, String help, Time time) {
    gauge(
        "last_" + event + "_timestamp_seconds",
        help,
        () -> {
          Instant at = time.in(vitals.latest());
          return at == null ? null : (double) at.getEpochSecond();
        });
  }

  private void gauge(String name, String help, Reading reading) {
    GaugeWithCallback.builder()
        .name("sendwatch_" + name)
        .help(help)
        .callback(gauge -> Optional.ofNullable(reading.now()).ifPresent(gauge::call))
        .register(registry);
  }

  private void lines(String name, String help, ToLongFunction<Upkeep.Latest> count) {
    CounterWithCallback.builder()
        .name("sendwatch_ingest_" + name + "_total")
        .help(help)
        .callback(counter -> counter.call((double) count.applyAsLong(vitals.latest())))
        .register(registry);
  }
}

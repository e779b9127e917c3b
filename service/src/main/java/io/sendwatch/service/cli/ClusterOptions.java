package io.sendwatch.service.cli;

import io.sendwatch.core.Window;
import io.sendwatch.core.clusters.ClusterParameters;
import io.sendwatch.core.clusters.SenderKey;
import io.sendwatch.service.store.Store;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What the commands that cluster a window's mail have in common. */
final class ClusterOptions {
  @Mixin private LastDayOption.WithWindow days;

  @Option(
      names = "--tau",
      paramLabel = "T",
      description = "The similarity to exceed to join a cluster. Default: ${DEFAULT-VALUE}.")
  private double tau = ClusterParameters.PAPER.tau();

  ClusterParameters parameters(double omega, SenderKey by) {
    return UsageException.unlessValid(() -> new ClusterParameters(tau, omega, by));
  }

  /** Fails unless the window has mail, and warns if there is no spam in it to learn from. */
  Window window(Store store, Terminal terminal) {
    Window window = days.window(store);
    if (!store.clusters().hasSpam(window)) {
      terminal.warn(
          "The filter tagged nothing from "
              + window.first()
              + " to "
              + window.last()
              + ", so the clusters have no spam to learn from.");
    }
    return window;
  }
}

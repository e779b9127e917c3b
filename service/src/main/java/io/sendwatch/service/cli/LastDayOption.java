package io.sendwatch.service.cli;

import io.sendwatch.core.Window;
import io.sendwatch.core.clusters.ClusterParameters;
import io.sendwatch.service.store.Store;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code --day}, for a command whose window ends with the latest mail unless told otherwise. */
final class LastDayOption {
  @Option(
      names = "--day",
      paramLabel = "DAY",
      description = "The window's last day, as 2026-03-15. Default: the latest with mail.")
  private @Nullable LocalDate day;

  /** Fails unless the window has mail. */
  Window window(Store store, int days) {
    Window window = new Window(day != null ? day : store.days().requireAny().lastKey(), days);
    store.days().requireMail(window);
    return window;
  }

  /** With {@code --window}, for the commands that compare senders over some days. */
  static final class WithWindow {
    @Mixin private LastDayOption day;

    @Option(
        names = "--window",
        paramLabel = "N",
        converter = Ranges.Days.class,
        description = "The number of days. Default: ${DEFAULT-VALUE}.")
    private int days = ClusterParameters.USUAL_DAYS;

    /** Fails unless the window has mail. */
    Window window(Store store) {
      return day.window(store, days);
    }
  }
}

package io.sendwatch.service.cli;

import io.sendwatch.ingest.input.ReadOptions;
import java.time.ZoneOffset;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --date-order}. */
final class DateOrderOption {
  @Option(
      names = "--date-order",
      paramLabel = "ORDER",
      description = "dmy or mdy, for a CSV whose dates could be either.")
  private ReadOptions.@Nullable DateOrder order;

  ReadOptions.@Nullable DateOrder get() {
    return order;
  }

  /** For a file that has no other options. */
  ReadOptions readOptions() {
    return new ReadOptions(null, ZoneOffset.UTC, null, order, Map.of());
  }
}

package io.sendwatch.service.cli;

import io.sendwatch.service.console.QueryLimits;
import picocli.CommandLine.Option;

/** What a user's Cypher may use, in {@code query} and in the console. */
final class QueryLimitOptions {
  @Option(
      names = "--query-timeout",
      paramLabel = "SECONDS",
      defaultValue = "" + QueryLimits.USUAL_SECONDS,
      converter = Ranges.Seconds.class,
      description = "The time limit of a query. Default: ${DEFAULT-VALUE}.")
  private int seconds;

  @Option(
      names = "--query-memory",
      paramLabel = "MIB",
      defaultValue = "" + QueryLimits.USUAL_MEBIBYTES,
      converter = Ranges.ListLength.class,
      description = "The memory limit of a query. Default: ${DEFAULT-VALUE}.")
  private int mebibytes;

  QueryLimits get() {
    return QueryLimits.of(seconds, mebibytes);
  }
}

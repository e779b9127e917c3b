package io.sendwatch.service.console;

/**
 * What one query may use.
 *
 * @param mebibytes of heap while it runs
 * @param atOnce how many queries may run at a time, this one included
 */
public record QueryLimits(int seconds, int mebibytes, int rows, int atOnce) {
  /** Long enough to scan a large store's relationships, and short enough to wait for. */
  public static final int USUAL_SECONDS = 30;

  /** A few queries of this size leave most of a server's heap to ingest and ranking. */
  public static final int USUAL_MEBIBYTES = 256;

  /** A day's accounts at a large provider. */
  public static final int USUAL_ROWS = 1_000_000;

  public static final QueryLimits USUAL = of(USUAL_SECONDS, USUAL_MEBIBYTES);

  /** Queries get half of the cores, but never so few that one of them shuts out everybody else. */
  public static QueryLimits of(int seconds, int mebibytes) {
    return new QueryLimits(
        seconds,
        mebibytes,
        USUAL_ROWS,
        Math.max(2, Runtime.getRuntime().availableProcessors() / 2));
  }

  public QueryLimits withRows(int most) {
    return new QueryLimits(seconds, mebibytes, most, atOnce);
  }
}

package io.sendwatch.ingest.log;

import java.time.Instant;

/**
 * A log line with its prefix taken apart.
 *
 * @param host empty where the log names none
 * @param pid empty where the log names none
 */
public record LogLine(Instant time, String host, String program, String pid, String text) {

  /** Tells apart the processes that write to one log. */
  public String process() {
    return host + " " + program + " " + pid;
  }
}

package io.sendwatch.ingest.syslog;

/**
 * What a program logged, with the prefix taken off.
 *
 * @param host empty where the log names none
 * @param pid empty where the log names none
 * @param mayBeCut whether it is the last line of its file and has no ending
 */
public record LogLine(String host, String program, String pid, String text, boolean mayBeCut) {

  /** Tells apart the processes of one host. */
  public String process() {
    return program + " " + pid;
  }
}

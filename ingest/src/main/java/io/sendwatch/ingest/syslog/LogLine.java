package io.sendwatch.ingest.syslog;

/**
 * What a program logged, with the prefix taken off.
 *
 * @param mayBeCut whether it is the last line of its file and has no ending
 */
public record LogLine(Tag tag, String text, boolean mayBeCut) {

  public String host() {
    return tag.host();
  }

  public String program() {
    return tag.program();
  }

  public String pid() {
    return tag.pid();
  }

  public String process() {
    return tag.process();
  }
}

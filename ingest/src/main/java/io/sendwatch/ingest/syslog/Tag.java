package io.sendwatch.ingest.syslog;

/**
 * Who logged a line. Each part is empty where the log does not name it.
 *
 * @param process tells apart the processes of one host
 */
public record Tag(String host, String program, String pid, String process) {
  static final Tag NOBODY = new Tag("", "", "");

  Tag(String host, String program, String pid) {
    this(host, program, pid, program + " " + pid);
  }

  /** This tag, with what it leaves open taken from the one around it. */
  Tag within(Tag outer) {
    return new Tag(
        host.isEmpty() ? outer.host : host,
        program.isEmpty() ? outer.program : program,
        pid.isEmpty() ? outer.pid : pid);
  }

  /** This tag, on the given host unless it names one. */
  Tag on(String outerHost) {
    return host.isEmpty() && !outerHost.isEmpty()
        ? new Tag(outerHost, program, pid, process)
        : this;
  }
}

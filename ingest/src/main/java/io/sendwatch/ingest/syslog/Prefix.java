package io.sendwatch.ingest.syslog;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A line taken apart into when, where, who and what. A prefix inside another, as a container's log
 * has, is read through.
 *
 * @param program empty if the line names none
 */
record Prefix(Stamp stamp, String host, String program, String pid, String text) {
  private static final int MAX_DEPTH = 3;

  /**
   * What may stand before a timestamp: a Compose service, a pod, grep's file name, syslog's
   * framing.
   */
  private static final Pattern LEAD =
      Pattern.compile(
          "(?:[\\w.-]+ +\\| |\\[[\\w./-]+] |[\\w./-]{1,300}+:(?:\\d+:)?(?=\\S))?(?:(?:\\d+ )?<\\d{1,3}>(1 )?)?");

  private static final Pattern CONTAINER_STREAM = Pattern.compile("std(?:out|err) [FP] ");
  private static final Pattern TAG =
      Pattern.compile(
          "(?:<\\w+\\.\\w+> )?(?:(\\S*[^\\s:]) {1,8})?(?:<?\\w+[.:|][\\w|]+>? )?([^\\s\\[:]+)(?:\\[(\\d+)]:?|:)(?: |$)"
              + "(?:\\[ID \\d+ \\w+\\.\\w+] )?");
  private static final Pattern RFC_5424 =
      Pattern.compile(
          "(\\S+) ([^\\s\\[]+)(?:\\[(\\d+)])? (\\S+) \\S+ (?:-|(?:\\[(?:[^\\]\\\\]++|\\\\.){0,999}+]){1,99})(?: +\uFEFF?|$)");

  /** Two programs write files of their own, in which no line names them. */
  private static final Pattern RSPAMD_FILE = Pattern.compile("#\\d+\\([\\w-]+\\) ");

  private static final Pattern EXIM_FILE =
      Pattern.compile(
          "(?:\\[\\d+] |\\w{6}-\\w{6,11}-\\w{2,4} |[HU]=|exim \\d|(?:Start|End) queue run|SMTP connection |\\w+ authenticator failed)");

  /** Null unless the line has a timestamp where one belongs. */
  static @Nullable Prefix of(String line) {
    return line.startsWith("{") ? JsonLogLine.read(line) : parse(line, 0);
  }

  /** A line that a wrapper has given a time, a host and a program. Its text may know better. */
  static Prefix wrapped(Stamp stamp, String host, String program, String pid, String text) {
    return new Prefix(stamp, host, program, pid, text).unwrapped(1);
  }

  private static @Nullable Prefix parse(String line, int depth) {
    Stamp.Found found = Stamp.find(line);
    boolean structured = false;
    if (found == null && depth == 0) {
      Matcher lead = LEAD.matcher(line);
      if (lead.lookingAt() && lead.end() > 0) {
        structured = lead.start(1) >= 0;
        line = line.substring(lead.end());
        found = Stamp.find(line);
      }
    }
    if (found == null) {
      return null;
    }
    String rest = line.substring(found.end());
    Matcher m = RFC_5424.matcher(rest);
    if (structured && m.lookingAt()) {
      String pid = m.group(3) != null ? m.group(3) : orEmpty(m.group(4));
      return new Prefix(
              found.stamp(), orEmpty(m.group(1)), orEmpty(m.group(2)), pid, rest.substring(m.end()))
          .unwrapped(depth + 1);
    }
    rest = m.usePattern(CONTAINER_STREAM).lookingAt() ? rest.substring(m.end()) : rest;
    return new Prefix(found.stamp(), "", "", "", rest).unwrapped(depth + 1);
  }

  /** Reads on into the text, for as long as it begins with another prefix. */
  private Prefix unwrapped(int depth) {
    if (depth > MAX_DEPTH || (program.indexOf('/') > 0 && !program.startsWith("docker/"))) {
      return this;
    }
    Prefix inner = parse(text, depth);
    if (inner != null) {
      // The outer stamp is used only for what the inner one leaves open: its year and zone.
      Stamp better = inner.stamp.zone() == null && stamp.zone() != null ? stamp : inner.stamp;
      boolean named = !inner.program.isEmpty();
      return new Prefix(
          better,
          inner.host.isEmpty() ? host : inner.host,
          named ? inner.program : program,
          inner.pid.isEmpty() ? pid : inner.pid,
          inner.text);
    }
    return program.isEmpty() ? tagged(depth) : retagged();
  }

  private Prefix tagged(int depth) {
    if (RSPAMD_FILE.matcher(text).lookingAt()) {
      return new Prefix(stamp, host, "rspamd", "", text);
    }
    if (EXIM_FILE.matcher(text).lookingAt()) {
      return new Prefix(stamp, host, "exim", "", text);
    }
    Matcher tag = TAG.matcher(text);
    return tag.lookingAt()
        ? new Prefix(
                stamp,
                tag.group(1) == null ? host : tag.group(1),
                tag.group(2),
                orEmpty(tag.group(3)),
                text.substring(tag.end()))
            .unwrapped(depth + 1)
        : this;
  }

  /** A container's name may stand where the program's should, with the program's tag after it. */
  private Prefix retagged() {
    Matcher tag = TAG.matcher(text);
    boolean postfix =
        text.startsWith("postfix")
            && tag.lookingAt()
            && tag.group(1) == null
            && tag.group(3) != null;
    return postfix
        ? new Prefix(stamp, host, tag.group(2), tag.group(3), text.substring(tag.end()))
        : this;
  }

  private static String orEmpty(@Nullable String field) {
    return field == null || field.equals("-") ? "" : field;
  }
}

package io.sendwatch.bench.scale;

import io.sendwatch.bench.Report;
import io.sendwatch.core.Numbers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Prints each part's rows as they are measured, and at the end those that have a target. */
final class Results {
  private static final List<String> COLUMNS =
      List.of(
          "Stage",
          "Time",
          "CPU",
          "Peak RSS",
          "Heap",
          "Peak disk",
          "Baseline",
          "Its time",
          "Its RSS",
          "Its disk",
          "Ratio",
          "Target",
          "Met");
  private static final String NOTHING = "-";

  /**
   * @param unfinished whether it was stopped at a time limit
   */
  record Baseline(String name, Usage usage, boolean unfinished) {
    Baseline(String name, Usage usage) {
      this(name, usage, false);
    }
  }

  /** What a stage should reach. */
  record Target(Kind kind, double bound) {
    enum Kind {
      TIMES_AS_FAST,
      TIMES_AS_LONG,
      SECONDS
    }

    static Target timesAsFast(double least) {
      return new Target(Kind.TIMES_AS_FAST, least);
    }

    static Target timesAsLong(double most) {
      return new Target(Kind.TIMES_AS_LONG, most);
    }

    static Target seconds(double most) {
      return new Target(Kind.SECONDS, most);
    }

    private String words() {
      return switch (kind) {
        case TIMES_AS_FAST -> "at least " + Numbers.plain(bound) + "x as fast";
        case TIMES_AS_LONG -> "at most " + Numbers.plain(bound) + "x as long";
        case SECONDS -> "within " + Numbers.plain(bound) + " s";
      };
    }

    private String met(double seconds, @Nullable Baseline baseline) {
      double theirs = baseline == null ? Double.NaN : baseline.usage().seconds();
      boolean met =
          switch (kind) {
            case TIMES_AS_FAST -> seconds * bound <= theirs;
            case TIMES_AS_LONG -> seconds <= bound * theirs;
            case SECONDS -> seconds <= bound;
          };
      return met ? "yes" : baseline != null && baseline.unfinished() ? "unknown" : "NO";
    }
  }

  private final Report report;
  private final List<List<String>> targeted = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private final List<String> failures = new ArrayList<>();
  private boolean inTable;

  Results(Report report) {
    this.report = report;
  }

  static String time(double seconds) {
    return seconds < 1 ? format("%.0f ms", seconds * 1e3) : format("%,.1f s", seconds);
  }

  static String bytes(long bytes) {
    return bytes < 1e9 ? format("%.0f MB", bytes / 1e6) : format("%.1f GB", bytes / 1e9);
  }

  static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }

  void begin(String part) {
    endTable();
    report.heading(part);
  }

  void add(String stage, Usage usage) {
    add(stage, usage, null, null);
  }

  /** A command's row, then one for each stage that it timed itself. */
  void add(String command, MeteredProcess.Ended ended) {
    add(command, ended.usage());
    addStages(command, ended.timings());
  }

  void add(String stage, Usage usage, @Nullable Baseline baseline, @Nullable Target target) {
    List<String> row = new ArrayList<>(List.of(stage, time(usage.seconds())));
    row.add(usage.cpuSeconds() == 0 ? NOTHING : time(usage.cpuSeconds()));
    row.addAll(List.of(size(usage.rss()), size(usage.heap()), size(usage.disk())));
    row.addAll(
        baseline == null ? Collections.nCopies(5, NOTHING) : beside(usage, baseline, target));
    if (target == null) {
      row.addAll(List.of(NOTHING, NOTHING));
    } else {
      row.addAll(List.of(target.words(), target.met(usage.seconds(), baseline)));
      targeted.add(row);
    }
    if (!inTable) {
      report.beginTable(COLUMNS);
      inTable = true;
    }
    report.row(row);
  }

  void addStages(String command, Map<String, Double> timings) {
    timings.forEach((stage, seconds) -> add(command + ": " + stage, Usage.of(seconds)));
  }

  void table(List<String> columns, List<List<Object>> rows) {
    endTable();
    report.table(columns, rows);
  }

  /** Printed under the part's table. */
  void note(String pattern, Object... values) {
    notes.add(format(pattern, values));
  }

  /** Notes something that the figures rest on, and fails the run if it does not hold. */
  void check(boolean holds, String pattern, Object... values) {
    if (holds) {
      notes.add("Checked: " + format(pattern, values));
    } else {
      fail(format(pattern, values));
    }
  }

  void fail(String why) {
    String failure = "**FAILED:** " + why;
    notes.add(failure);
    failures.add(failure);
  }

  /** Returns whether every part ran and every check held. A missed target is no failure. */
  boolean finish() {
    begin("Targets");
    report.table(COLUMNS, targeted);
    failures.forEach(report::paragraph);
    return failures.isEmpty();
  }

  private void endTable() {
    if (inTable) {
      report.endTable();
      inTable = false;
    }
    notes.forEach(report::paragraph);
    notes.clear();
  }

  private static List<String> beside(Usage ours, Baseline baseline, @Nullable Target target) {
    Usage theirs = baseline.usage();
    String bound = baseline.unfinished() ? "more than " : "";
    double speed = theirs.seconds() / ours.seconds();
    boolean asSpeed = target == null ? speed >= 1 : target.kind() == Target.Kind.TIMES_AS_FAST;
    return List.of(
        baseline.name(),
        bound + time(theirs.seconds()),
        size(theirs.rss()),
        size(theirs.disk()),
        bound + (asSpeed ? format("%.2fx as fast", speed) : format("%.2fx as long", 1 / speed)));
  }

  private static String size(long bytes) {
    return bytes == 0 ? NOTHING : bytes(bytes);
  }
}

package io.sendwatch.bench.scale;

import io.sendwatch.bench.scale.Results.Baseline;
import io.sendwatch.bench.scale.Results.Target;
import io.sendwatch.core.SendwatchException;
import java.io.File;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** {@code sendwatch parse} against pflogsumm, on one Postfix log. */
record ParsePart(Workshop workshop, double gigabytes) implements Part {
  /** Postfix's log of a full day, as measured. */
  private static final double DAY_GIGABYTES = 16.9;

  private static final Pattern DELIVERED = Pattern.compile("(?m)^ *(\\d+)(k?) +delivered$");

  @Override
  public void measure(Results results) throws IOException, InterruptedException {
    Path pflogsumm = findPflogsumm();
    Day day = new Day(gigabytes / DAY_GIGABYTES, 1);
    Path log = workshop.mail(day, Workshop.Format.LOGS).files().get(0);
    // Reading it once also puts it in the system's cache for both.
    long lines = countLines(log, "");
    Path out = Files.createDirectory(workshop.scratch("parsed"));
    File csv = out.resolve("mail.csv").toFile();
    File summary = out.resolve("summary").toFile();
    Usage ours;
    try (MeteredProcess parse =
        workshop.launcher().start(Redirect.to(csv), null, List.of("parse", log))) {
      ours = parse.await().usage();
    }
    ProcessBuilder baseline = new ProcessBuilder(pflogsumm.toString(), log.toString());
    try (MeteredProcess theirs =
        new MeteredProcess("pflogsumm", baseline.redirectOutput(summary), null)) {
      results.add(
          "parse, " + Results.bytes(Files.size(log)),
          ours,
          new Baseline("pflogsumm", theirs.await().usage()),
          Target.timesAsFast(4));
    }
    results.note("Both are whole processes that read %,d lines and write to a file.", lines);
    compare(countLines(csv.toPath(), ",delivered,"), Files.readString(summary.toPath()), results);
    Folders.vacate(out);
  }

  private static void compare(long delivered, String summary, Results results) {
    Matcher theirs = DELIVERED.matcher(summary);
    if (!theirs.find()) {
      throw new SendwatchException("pflogsumm's summary has no count of delivered mail.");
    }
    // It gives a large number in units of 1,024.
    long unit = theirs.group(2).isEmpty() ? 1 : 1024;
    results.check(
        delivered / unit == Long.parseLong(theirs.group(1)),
        "Sendwatch found %,d delivered, and pflogsumm %s.",
        delivered,
        theirs.group(1) + (unit == 1 ? "" : " times 1,024"));
  }

  private static long countLines(Path file, String containing) throws IOException {
    try (Stream<String> lines = Files.lines(file)) {
      return lines.filter(line -> line.contains(containing)).count();
    }
  }

  /** Debian puts it where only root's PATH looks. */
  private static Path findPflogsumm() {
    return Pattern.compile(":")
        .splitAsStream(System.getenv("PATH") + ":/usr/sbin")
        .map(folder -> Path.of(folder, "pflogsumm"))
        .filter(Files::isExecutable)
        .findFirst()
        .orElseThrow(
            () ->
                new SendwatchException(
                    "pflogsumm was not found. On Debian: sudo apt-get install pflogsumm"));
  }
}

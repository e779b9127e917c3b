package io.sendwatch.bench.scale;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import io.sendwatch.core.SendwatchException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.io.FileUtils;
import org.jspecify.annotations.Nullable;

/** A running program, whose time, memory and disk are watched until it ends. */
final class MeteredProcess implements AutoCloseable {
  /** Linux forgets a process's peak when it ends, so this much of the end goes unseen. */
  private static final int POLL_MILLIS = 100;

  private static final int POLLS_PER_DISK_WALK = 10;

  private static final Pattern PEAK_RSS = Pattern.compile("VmHWM:\\s*(\\d+) kB");
  private static final Pattern HEAP_LEFT = Pattern.compile("->(\\d+)M");
  private static final Pattern TIMING = Pattern.compile("timing: (.+?) +(\\d+(?:\\.\\d+)?) s");

  /**
   * @param timings the seconds of each stage that the program itself reported
   */
  record Ended(Usage usage, Map<String, Double> timings) {
    double timedSeconds() {
      return timings.values().stream().mapToDouble(Double::doubleValue).sum();
    }
  }

  private final Stopwatch watch = new Stopwatch();
  private final Path gcLog;
  private final String name;
  private final @Nullable Path data;
  private final Process process;
  private final FutureTask<Usage> usage = new FutureTask<>(this::meter);
  private final FutureTask<Map<String, Double>> timings = new FutureTask<>(this::readErrors);

  /**
   * @param data the folder whose size counts as its disk
   */
  MeteredProcess(String name, ProcessBuilder command, @Nullable Path data) throws IOException {
    this.name = name;
    this.data = data;
    gcLog = Files.createTempFile("sendwatch-gc", ".log");
    command
        .environment()
        .computeIfPresent(
            Launcher.JAVA_OPTIONS,
            (key, options) -> options + " -Xlog:gc:file=" + gcLog + "::filecount=0");
    process = command.start();
    new Thread(usage, "meter").start();
    new Thread(timings, "errors").start();
  }

  Process process() {
    return process;
  }

  /** Waits for it to succeed. */
  Ended await() throws InterruptedException {
    Ended ended = end();
    if (process.exitValue() != 0) {
      throw new SendwatchException(name + " failed with status " + process.exitValue() + ".");
    }
    return ended;
  }

  /** Asks it to stop, and waits until it has. */
  Ended stop() throws InterruptedException {
    // Process.destroy would also close the stream of errors, which is still being read.
    process.toHandle().destroy();
    return end();
  }

  @Override
  public void close() {
    process.toHandle().destroy();
    process.onExit().join();
  }

  private Ended end() throws InterruptedException {
    try {
      return new Ended(usage.get(), timings.get());
    } catch (ExecutionException e) {
      throw new SendwatchException(name + " could not be measured: " + e.getCause(), e);
    }
  }

  private Usage meter() throws IOException, InterruptedException {
    long rss = 0;
    long disk = 0;
    double cpu = 0;
    for (int polls = 0; !process.waitFor(POLL_MILLIS, MILLISECONDS); polls++) {
      rss = Math.max(rss, peakRss());
      cpu = process.info().totalCpuDuration().map(time -> time.toMillis() / 1e3).orElse(cpu);
      disk = polls % POLLS_PER_DISK_WALK == 0 ? Math.max(disk, disk()) : disk;
    }
    double seconds = watch.seconds();
    long heap = largest(HEAP_LEFT, Files.readString(gcLog)) * FileUtils.ONE_MB;
    Files.delete(gcLog);
    return new Usage(seconds, cpu, rss, heap, Math.max(disk, disk()));
  }

  private long peakRss() {
    try {
      Path status = Path.of("/proc", Long.toString(process.pid()), "status");
      return largest(PEAK_RSS, Files.readString(status)) * FileUtils.ONE_KB;
    } catch (IOException endedOrNotLinux) {
      return 0;
    }
  }

  private long disk() {
    return data == null ? 0 : Folders.size(data);
  }

  private Map<String, Double> readErrors() {
    Map<String, Double> seconds = new LinkedHashMap<>();
    process
        .errorReader(UTF_8)
        .lines()
        .forEach(
            line -> {
              Matcher timing = TIMING.matcher(line);
              if (timing.matches()) {
                seconds.merge(timing.group(1), Double.valueOf(timing.group(2)), Double::sum);
              }
              System.err.println("  " + line);
            });
    return seconds;
  }

  private static long largest(Pattern number, String text) {
    return number
        .matcher(text)
        .results()
        .mapToLong(m -> Long.parseLong(m.group(1)))
        .max()
        .orElse(0);
  }
}

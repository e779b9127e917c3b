package io.sendwatch.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A JVM that a test has started. */
record Program(Process process, Path out, Path err) implements AutoCloseable {
  /** A test's processes end before the optimising compiler pays off. */
  static final String QUICK_START = "-XX:TieredStopAtLevel=1";

  /** Only there so that a hang ends the test. */
  private static final Duration PATIENCE = Duration.ofMinutes(5);

  static Program java(Path folder, Map<String, String> environment, Stream<?> arguments)
      throws IOException {
    Path out = Files.createTempFile(folder, "out", "");
    Path err = Files.createTempFile(folder, "err", "");
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");
    List<String> command =
        Stream.concat(
                Stream.of(java, QUICK_START, "-XX:+UseSerialGC", "-XX:ReservedCodeCacheSize=128m"),
                arguments)
            .map(Object::toString)
            .toList();
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile());
    builder.environment().putAll(environment);
    return new Program(builder.start(), out, err);
  }

  /** Waits for it to end well, and returns what it printed. */
  String output() throws Exception {
    assertThat(status()).as(errors()).isZero();
    return Files.readString(out);
  }

  /** Waits for it to fail, and returns what it said. */
  String failure() throws Exception {
    assertThat(status()).as(errors()).isOne();
    return errors();
  }

  /** Waits until the pattern is printed on either stream, and returns its group. */
  String printed(String pattern) throws Exception {
    for (Instant end = Instant.now().plus(PATIENCE);
        Instant.now().isBefore(end) && process.isAlive();
        Thread.sleep(100)) {
      Matcher found = Pattern.compile(pattern).matcher(Files.readString(out) + errors());
      if (found.find()) {
        return found.group(1);
      }
    }
    throw new AssertionError("never printed " + pattern + ":\n" + errors());
  }

  String errors() throws IOException {
    return Files.readString(err);
  }

  @Override
  public void close() {
    process.descendants().forEach(ProcessHandle::destroyForcibly);
    process.destroyForcibly().onExit().join();
  }

  private int status() throws InterruptedException {
    if (!process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS)) {
      close();
    }
    return process.exitValue();
  }
}

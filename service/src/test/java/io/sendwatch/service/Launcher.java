package io.sendwatch.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Runs {@code ./sendwatch} as a user does, in processes of its own. */
record Launcher(Path folder, Map<String, String> environment) {
  /** Only there so that a hang ends the test. */
  private static final Duration PATIENCE = Duration.ofMinutes(5);

  /** A test's server is stopped before the optimising compiler pays off. */
  private static final String QUICK_START = "-XX:TieredStopAtLevel=1";

  Launcher(Path folder) {
    this(folder, Map.of());
  }

  Path data() {
    return folder.resolve("the data");
  }

  Printed run(String... words) throws Exception {
    return start(words).await();
  }

  Running start(String... words) throws IOException {
    Path out = Files.createTempFile(folder, "out", "");
    Path err = Files.createTempFile(folder, "err", "");
    List<String> command = new ArrayList<>(List.of(Shared.root().resolve("sendwatch").toString()));
    command.addAll(List.of(words));
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile());
    // A test must not reach a real site that this machine is set up for.
    builder.environment().keySet().removeIf(name -> name.startsWith("SENDWATCH_"));
    builder.environment().put("SENDWATCH_CONFIG", "");
    builder.environment().put("SENDWATCH_DATA", data().toString());
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    builder.environment().put("SENDWATCH_JAVA_OPTS", QUICK_START);
    builder.environment().put("TZ", "UTC");
    builder.environment().putAll(environment);
    return new Running(builder.start(), out, err);
  }

  record Running(Process process, Path out, Path err) implements AutoCloseable {

    Printed await() throws Exception {
      assertThat(process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS))
          .as("the command ended")
          .isTrue();
      return new Printed(process.exitValue(), Files.readString(out), Files.readString(err));
    }

    /** Waits until the pattern is printed, and returns its group. */
    String printed(String pattern) throws Exception {
      for (Instant end = Instant.now().plus(PATIENCE);
          Instant.now().isBefore(end) && process.isAlive();
          Thread.sleep(100)) {
        Matcher found = Pattern.compile(pattern).matcher(Files.readString(out));
        if (found.find()) {
          return found.group(1);
        }
      }
      throw new AssertionError(
          "never printed " + pattern + ":\n" + Files.readString(out) + Files.readString(err));
    }

    String url() throws Exception {
      return printed("ready at (\\S+)\n");
    }

    String password() throws Exception {
      return printed("with the password (\\w+) ");
    }

    /** As kill -9 does. */
    void kill() {
      assertThat(process.isAlive()).as("the command was still running").isTrue();
      process.destroyForcibly().onExit().join();
    }

    @Override
    public void close() {
      process.destroy();
      process.onExit().join();
    }
  }
}

package io.sendwatch.bench.scale;

import io.sendwatch.bench.scale.MeteredProcess.Ended;
import io.sendwatch.simulator.Scenario;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Runs {@code ./sendwatch}, each command in a process of its own.
 *
 * @param javaOptions for each command's JVM, before any that the environment has
 */
record Launcher(String javaOptions) {
  static final String JAVA_OPTIONS = "SENDWATCH_JAVA_OPTS";

  private static final Set<String> PASSED_ON =
      Set.of(JAVA_OPTIONS, "SENDWATCH_TIMINGS", "SENDWATCH_PAGE_CACHE");

  /** What a command printed, and what it took. */
  record Run(String printed, Ended ended) {
    Usage usage() {
      return ended.usage();
    }
  }

  /**
   * Runs a command to its end.
   *
   * @param data null for a command that needs no database
   */
  Run run(@Nullable Path data, Object... words) throws IOException, InterruptedException {
    Path printed = Files.createTempFile("sendwatch", ".out");
    try (MeteredProcess command = start(Redirect.to(printed.toFile()), data, List.of(words))) {
      Ended ended = command.await();
      return new Run(Files.readString(printed), ended);
    } finally {
      Files.delete(printed);
    }
  }

  Ended ingest(Path data, List<Path> files) throws IOException, InterruptedException {
    try (MeteredProcess ingest = startIngest(data, files)) {
      return ingest.await();
    }
  }

  MeteredProcess startIngest(Path data, List<Path> files) throws IOException {
    List<Object> words = new ArrayList<>(List.of("ingest", "--domain", Scenario.DOMAIN));
    words.addAll(files);
    return start(Redirect.DISCARD, data, words);
  }

  MeteredProcess start(Redirect out, @Nullable Path data, List<?> words) throws IOException {
    List<String> line = new ArrayList<>();
    line.add(Path.of(System.getProperty("sendwatch.root", "."), "sendwatch").toString());
    words.forEach(word -> line.add(word.toString()));
    if (data != null) {
      line.addAll(List.of("--data", data.toString()));
    }
    String name = "sendwatch " + words.get(0);
    System.err.println(data == null ? name : name + " on " + data.getFileName());
    ProcessBuilder command = new ProcessBuilder(line).redirectOutput(out);
    command.environment().merge(JAVA_OPTIONS, javaOptions, (theirs, ours) -> ours + " " + theirs);
    command.environment().put("SENDWATCH_TIMINGS", "1");
    // The benchmark's mail must not reach a real site that this machine is set up for.
    command
        .environment()
        .keySet()
        .removeIf(key -> key.startsWith("SENDWATCH_") && !PASSED_ON.contains(key));
    command.environment().put("SENDWATCH_CONFIG", "");
    // Rspamd's log names no zone, and the simulator's is UTC.
    command.environment().put("TZ", "UTC");
    return new MeteredProcess(name, command, data);
  }
}

package io.sendwatch.ingest.journal;

import static java.util.Objects.requireNonNull;

import io.sendwatch.ingest.event.Fact;
import io.sendwatch.ingest.event.FactSource;
import io.sendwatch.ingest.input.ReadReport;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Facts in a folder, a file for each span of log time. Additions are kept aside until they are
 * committed, so a run that fails leaves no trace.
 */
final class Series implements Closeable {
  private static final int MAX_OPEN_FILES = 16;

  private final Path folder;
  private final Path staged;
  private final Duration span;
  private final Duration reach;
  private final Fact.Seen where;
  private final Map<Long, FactFiles.Appender> appenders = new LinkedHashMap<>(16, 0.75f, true);

  /**
   * @param reach how far before and after a run's own lines its facts can matter
   */
  Series(Path folder, Duration span, Duration reach, Fact.Seen where) throws IOException {
    this.folder = folder;
    this.span = span;
    this.reach = reach;
    this.where = where;
    staged = Files.createDirectories(folder.resolve("staged"));
    for (Path leftOver : files(staged).values()) {
      Files.delete(leftOver);
    }
  }

  /**
   * The facts around a run's own.
   *
   * @param last when the run's own facts end; null for as long as they go on
   */
  FactSource around(Instant first, Supplier<@Nullable Instant> last, ReadReport report)
      throws IOException {
    Instant from = first.minus(reach);
    NavigableMap<Long, Path> unread = files(folder).tailMap(number(from), true);
    Deque<Fact> loaded = new ArrayDeque<>();
    return () -> {
      Instant end = last.get();
      Instant until = end == null ? null : end.plus(reach);
      while (loaded.isEmpty()
          && !unread.isEmpty()
          && (until == null || unread.firstKey() <= number(until))) {
        FactFiles.read(unread.pollFirstEntry().getValue(), where, report).stream()
            .filter(fact -> !fact.place().time().isBefore(from))
            .forEach(loaded::add);
      }
      Fact next = loaded.poll();
      return next == null || (until != null && next.place().time().isAfter(until)) ? null : next;
    };
  }

  void add(Fact fact) throws IOException {
    long number = number(fact.place().time());
    FactFiles.Appender appender = appenders.get(number);
    if (appender == null) {
      if (appenders.size() >= MAX_OPEN_FILES) {
        requireNonNull(appenders.remove(appenders.keySet().iterator().next())).close();
      }
      appender = new FactFiles.Appender(staged.resolve(number + ".gz"));
      appenders.put(number, appender);
    }
    appender.add(fact);
  }

  /** Makes the additions part of the series, and drops the files last written before a time. */
  void commit(Instant expiry) throws IOException {
    close();
    for (Path addition : files(staged).values()) {
      Path file = folder.resolve(addition.getFileName());
      if (Files.exists(file)) {
        try (OutputStream joined = Files.newOutputStream(addition, StandardOpenOption.APPEND)) {
          Files.copy(file, joined);
        }
      }
      Files.move(addition, file, StandardCopyOption.ATOMIC_MOVE);
    }
    for (Path file : files(folder).values()) {
      if (Files.getLastModifiedTime(file).toInstant().isBefore(expiry)) {
        Files.delete(file);
      }
    }
  }

  @Override
  public void close() throws IOException {
    for (FactFiles.Appender appender : appenders.values()) {
      appender.close();
    }
    appenders.clear();
  }

  private long number(Instant time) {
    return Math.floorDiv(time.getEpochSecond(), span.toSeconds());
  }

  private static NavigableMap<Long, Path> files(Path folder) throws IOException {
    NavigableMap<Long, Path> files = new TreeMap<>();
    try (Stream<Path> listed = Files.list(folder)) {
      listed
          .filter(file -> file.getFileName().toString().matches("-?\\d{1,15}\\.gz"))
          .forEach(
              file ->
                  files.put(Long.valueOf(file.getFileName().toString().replace(".gz", "")), file));
    }
    return files;
  }
}

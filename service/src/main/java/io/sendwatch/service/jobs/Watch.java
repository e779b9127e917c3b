package io.sendwatch.service.jobs;

import io.sendwatch.ingest.IngestSummary;
import io.sendwatch.ingest.LiveLog;
import io.sendwatch.ingest.input.InputFile;
import io.sendwatch.ingest.input.ReadOptions;
import io.sendwatch.ingest.input.ReadReport;
import io.sendwatch.service.store.Day;
import io.sendwatch.service.store.Store;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * A server's background work: following live logs, ranking again what they and uploads change, and
 * pruning.
 */
public final class Watch implements AutoCloseable {
  /**
   * Each look replays some of the journal, so a large site is better off with few and larger ones.
   */
  private static final int IDLE_PER_BUSY = 3;

  private static final Duration SHORTEST_PAUSE = Duration.ofSeconds(2);

  /** A look that finds nothing to prune costs a few small queries. */
  private static final Duration PAUSE_IN_PRUNING = Duration.ofMinutes(1);

  private final Store store;
  private final IngestJob ingest;
  private final RankJob ranking;
  private final PruneJob pruning;
  private final Consumer<String> warnings;
  private final NavigableSet<LocalDate> changedDays = new ConcurrentSkipListSet<>();
  private final Routines routines;

  /** Starts to prune, and to rank on an interval. */
  public Watch(
      Store store,
      IngestJob ingest,
      RankJob ranking,
      PruneJob pruning,
      Duration rankInterval,
      Consumer<String> warnings) {
    this.store = store;
    this.ingest = ingest;
    this.ranking = ranking;
    this.pruning = pruning;
    this.warnings = warnings;
    routines = new Routines(warnings);
    routines.repeat("Ranking", this::rankChangedDays, rankInterval);
    routines.repeat("Pruning", this::prune, atLeast(PAUSE_IN_PRUNING));
  }

  /** Starts to follow logs, from where an earlier server left them. */
  public void follow(List<Path> paths, ReadOptions options) {
    List<LiveLog> logs = new ArrayList<>();
    try {
      for (Path path : paths) {
        logs.add(new LiveLog(path, ingest.journal().resolve("followed")));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    // What the last server had ingested but not yet ranked when it stopped.
    store.days().all().values().stream()
        .filter(Day::stale)
        .map(Day::date)
        .max(Comparator.naturalOrder())
        .ifPresent(changedDays::add);
    routines.repeat("Following", () -> readOn(logs, options), atLeast(SHORTEST_PAUSE));
  }

  /** Ingests a piece of a log, which may well hold no mail, and has its days ranked soon. */
  public IngestSummary ingest(List<InputFile> files, ReadOptions options) {
    ingest.requireKind(false);
    IngestSummary summary = ingest.run(files, options, ReadReport.Mail.NONE, done -> {});
    // At once, or mail that is too old to keep would have the days after it ranked again.
    pruning.beginBySetting();
    changedDays.addAll(summary.totals().days());
    return summary;
  }

  @Override
  public void close() {
    routines.close();
  }

  private static UnaryOperator<Duration> atLeast(Duration pause) {
    return busy -> Collections.max(List.of(pause, busy.multipliedBy(IDLE_PER_BUSY)));
  }

  private void prune() {
    pruning.beginBySetting();
    pruning.finish(deleted -> {});
  }

  private void readOn(List<LiveLog> logs, ReadOptions options) throws IOException {
    List<InputFile> unread = new ArrayList<>();
    for (LiveLog log : logs) {
      unread.addAll(log.unread());
    }
    if (!unread.isEmpty()) {
      ingest(unread, options).report().warnings().forEach(warnings);
    }
    for (LiveLog log : logs) {
      log.markRead();
    }
  }

  private void rankChangedDays() {
    NavigableSet<LocalDate> days = new TreeSet<>(changedDays);
    if (days.isEmpty()) {
      return;
    }
    changedDays.removeAll(days);
    try {
      ranking.rank(
          store.days().all().tailMap(days.first(), true).values().stream()
              .filter(Day::stale)
              .map(Day::date)
              .collect(Collectors.toCollection(TreeSet::new)));
    } catch (RuntimeException e) {
      changedDays.addAll(days);
      throw e;
    }
  }
}

package io.sendwatch.service.cli;

import io.sendwatch.core.Window;
import io.sendwatch.core.Words;
import io.sendwatch.service.jobs.RankJob;
import io.sendwatch.service.store.Day;
import io.sendwatch.service.store.Store;
import java.time.LocalDate;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --day}, and ranking as {@code rank}, {@code run} and {@code demo} do it. */
final class RankOptions {
  @Option(
      names = "--day",
      paramLabel = "DAY",
      description = "The day to rank, as 2026-03-15. Default: every new or changed day.")
  private @Nullable LocalDate day;

  void rank(Terminal terminal, Store store) {
    NavigableSet<LocalDate> days = new TreeSet<>();
    if (day != null) {
      store.days().requireMail(new Window(day, 1));
      days.add(day);
    } else {
      store.days().requireAny().values().stream()
          .filter(Day::stale)
          .map(Day::date)
          .forEach(days::add);
    }
    if (days.isEmpty()) {
      terminal.print("Every day's ranking is up to date.");
      return;
    }
    DoubleConsumer progress = terminal.progress("Ranking " + Words.count(days.size(), "day"));
    try (RankJob job = new RankJob(store)) {
      job.rank(
          days,
          ranking ->
              progress.accept(days.headSet(ranking.day(), true).size() / (double) days.size()));
    }

    List<Day> ranked =
        store.days().all().values().stream().filter(d -> days.contains(d.date())).toList();
    Day latest = Day.latestWithSuspects(ranked).orElse(ranked.get(ranked.size() - 1));
    terminal.print("Ranked " + Words.count(days.size(), "day") + ". " + describe(latest));
  }

  /** Says which model ranked a day. */
  static String describe(Day day) {
    return day.date()
        + ": "
        + Words.count(day.suspects(), "account")
        + " scored by the "
        + day.model()
        + " model. "
        + day.modelDescription();
  }
}

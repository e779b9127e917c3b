package io.sendwatch.service.jobs;

import io.sendwatch.core.Words;
import io.sendwatch.core.features.FeatureCalculator;
import io.sendwatch.ingest.journal.JournalEraser;
import io.sendwatch.service.database.DataDirectory;
import io.sendwatch.service.store.Day;
import io.sendwatch.service.store.Store;
import io.sendwatch.service.team.AuditLog;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;

/** Removes old days from the graph and the journal, on request or by the store's setting. */
public final class PruneJob {
  /** A ranked day, and those before it that its features and its training read. */
  public static final int DAYS_IN_USE = FeatureCalculator.HISTORY_DAYS + 1;

  /** In the audit log. No user of the UI can have this name. */
  private static final String BY_THE_SETTING = "setting:keep-days";

  private final Store store;
  private final DataDirectory data;

  public PruneJob(Store store, DataDirectory data) {
    this.store = store;
    this.data = data;
  }

  /**
   * What pruning before a day would do.
   *
   * @param going oldest first
   * @param staying how many days with mail would be left, up to today
   */
  public record Plan(LocalDate before, List<Day> going, int staying) {
    /** {@code 2 days before 2026-03-10, with 900 messages and 1,200 deliveries} */
    public String describe() {
      return "%s before %s, with %s and %s"
          .formatted(
              Words.count(going.size(), "day"),
              before,
              Words.count(going.stream().mapToLong(Day::messages).sum(), "message"),
              Words.count(
                  going.stream().mapToLong(Day::deliveries).sum(), "delivery", "deliveries"));
    }
  }

  public LocalDate today() {
    return LocalDate.now(zone());
  }

  public Plan before(LocalDate day) {
    NavigableMap<LocalDate, Day> days = daysUpToToday();
    return new Plan(day, List.copyOf(days.headMap(day).values()), days.tailMap(day).size());
  }

  /**
   * Keeps the latest days that have mail. Counting back from today would empty a store of archived
   * mail, and counting back from the latest mail would let one wrong date do the same.
   */
  public Plan keeping(int days) {
    List<LocalDate> latestFirst = List.copyOf(daysUpToToday().descendingKeySet());
    int found = Math.min(days, latestFirst.size());
    LocalDate oldest = found == 0 ? today().plusDays(1) : latestFirst.get(found - 1);
    return before(oldest.minusDays((long) days - found));
  }

  /** Hides the plan's days at once, and leaves the long work to {@link #finish}. */
  public void begin(Plan plan, String user) {
    new AuditLog(data.auditFile()).add(user, "", "prune", plan.describe());
    store.oldTraffic().hide(plan.before());
  }

  /** Begins to remove the days that the store is set not to keep, if there are any. */
  public Optional<Plan> beginBySetting() {
    Optional<Plan> due =
        store.settings().keepDays().map(this::keeping).filter(plan -> !plan.going().isEmpty());
    due.ifPresent(plan -> begin(plan, BY_THE_SETTING));
    return due;
  }

  /**
   * Removes what this or an interrupted run has begun to.
   *
   * @param deleted told of each batch of nodes or relationships
   */
  public void finish(LongConsumer deleted) {
    for (Optional<LocalDate> before = store.oldTraffic().unfinished();
        before.isPresent();
        before = store.oldTraffic().unfinished()) {
      // First, so that no late line can bring a message of those days back from the journal.
      try (JournalEraser journal = journal()) {
        journal.eraseBefore(before.get().atStartOfDay(zone()).toInstant());
      }
      store.oldTraffic().remove(before.get(), this::betweenIngests, deleted);
    }
  }

  private long betweenIngests(LongSupplier work) {
    JournalEraser turn = journal();
    try (turn) {
      return work.getAsLong();
    }
  }

  private JournalEraser journal() {
    return new JournalEraser(data.journal(store.settings().id()));
  }

  private NavigableMap<LocalDate, Day> daysUpToToday() {
    return store.days().all().headMap(today(), true);
  }

  private ZoneId zone() {
    return store.settings().site().dayZone();
  }
}

package io.sendwatch.service.jobs;

import io.sendwatch.core.Address;
import io.sendwatch.core.Mentions;
import io.sendwatch.ingest.journal.JournalEraser;
import io.sendwatch.service.database.DataDirectory;
import io.sendwatch.service.store.Store;
import io.sendwatch.service.team.Team;
import java.time.LocalDate;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;

/** Erases one person from a data directory. If it is interrupted, running it again finishes it. */
public record ForgetJob(Store store, DataDirectory data) {

  /**
   * What went or was changed.
   *
   * @param records labels, alerts and other nodes, and the team's tokens
   */
  public record Erased(long messages, long records, long journalLines, long auditEntries) {
    public boolean isNothing() {
      return messages + records + journalLines + auditEntries == 0;
    }
  }

  /**
   * Erases an account. Ingests wait meanwhile.
   *
   * @param progress told how much of the mail has been searched, from 0 to 1
   */
  public Erased run(Address account, DoubleConsumer progress, Consumer<String> warnings) {
    // The days of an unfinished pruning are hidden, and would not be searched.
    new PruneJob(store, data).finish(deleted -> {});
    try (JournalEraser journal = new JournalEraser(data.journal(store.settings().id()))) {
      int lines = journal.erase(account, store.settings().site(), warnings);
      long messages = eraseMail(account, progress);
      Mentions mentions = new Mentions(account);
      Team team = Team.of(data);
      long records =
          store.erasures().eraseNodes(account)
              + store.erasures().blank(mentions)
              + team.tokens().blank(mentions);
      return new Erased(messages, records, lines, team.audit().blank(mentions));
    }
  }

  private long eraseMail(Address account, DoubleConsumer progress) {
    Set<LocalDate> days = store.days().all().keySet();
    long messages = 0;
    int done = 0;
    for (LocalDate day : days) {
      messages += store.erasures().eraseMail(account, day);
      progress.accept(++done / (double) days.size());
    }
    return messages;
  }
}

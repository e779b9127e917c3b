package io.sendwatch.service.cli;

import io.sendwatch.core.HostedDomains;
import io.sendwatch.core.SendwatchException;
import io.sendwatch.core.Words;
import io.sendwatch.ingest.Ingest;
import io.sendwatch.ingest.IngestSummary;
import io.sendwatch.ingest.MailReader;
import io.sendwatch.ingest.Site;
import io.sendwatch.ingest.input.ReadReport;
import io.sendwatch.service.database.DataDirectory;
import io.sendwatch.service.store.Accounts;
import io.sendwatch.service.store.Store;
import java.time.LocalDate;
import java.util.List;
import java.util.SortedSet;
import java.util.function.Supplier;
import org.neo4j.driver.Driver;

/** Ingest as {@code ingest}, {@code run} and {@code demo} do it: check, store, and sum up. */
final class IngestStep {
  private final Terminal terminal;
  private final SiteOptions options;
  private final Supplier<MailReader> readers;
  private final boolean demo;

  /** Checks what can be checked without a database, so that a mistake fails at once. */
  IngestStep(
      Terminal terminal,
      DataDirectory data,
      SiteOptions options,
      Supplier<MailReader> readers,
      boolean demo) {
    this.terminal = terminal;
    this.options = options;
    this.readers = readers;
    this.demo = demo;
    try (MailReader reader = readers.get()) {
      if (!data.hasStore()) {
        checkNewDomains(HostedDomains.of(), reader);
      }
    }
  }

  void run(Driver driver) {
    Store store = Store.of(driver);
    Site remembered = store.settings().site();
    boolean hasMail = !store.days().all().isEmpty();
    if (hasMail && store.settings().isDemo() != demo) {
      throw new SendwatchException(
          "This store holds "
              + (demo ? "real" : "the demo's simulated")
              + " mail, and the two must not mix. Choose another with --data.");
    }
    Site site = options.applyTo(remembered, hasMail);
    try (MailReader reader = readers.get()) {
      checkNewDomains(remembered.domains(), reader);
    }
    store.settings().save(site, demo);
    try (MailReader reader = readers.get()) {
      summarise(
          new Ingest(driver, site).run(reader, terminal.progress("Ingesting")),
          store.accounts().census());
    }
  }

  /** Remembered domains are not checked again: a quiet night may have no hosted sender. */
  private void checkNewDomains(HostedDomains remembered, MailReader reader) {
    List<String> given = options.domains().names();
    if (given.isEmpty() && remembered.names().isEmpty()) {
      throw new UsageException(
          "The first ingest needs --domain, once for each domain that you host");
    }
    if (!remembered.names().containsAll(given)) {
      Ingest.requireSenderIn(options.domains(), reader);
    }
  }

  private void summarise(IngestSummary summary, Accounts.Census accounts) {
    ReadReport report = summary.report();
    IngestSummary.Totals totals = summary.totals();
    SortedSet<LocalDate> days = totals.days();
    report.warnings().forEach(terminal::warn);
    if (totals.hostedDeliveries() == 0) {
      terminal.warn(
          "None of this mail is from a hosted account. Check --domain and --trusted-networks.");
    }
    line(
        "Lines",
        report.lines(),
        " read, "
            + Words.number(report.skipped())
            + " skipped ("
            + Words.number(report.unreadable())
            + " unreadable)");
    line("Messages", totals.messages(), " (" + Words.number(totals.newMessages()) + " new)");
    line("Deliveries", totals.deliveries(), " (" + Words.number(totals.newDeliveries()) + " new)");
    line(
        "Days",
        days.size(),
        days.isEmpty()
            ? ""
            : " (" + days.first() + (days.size() == 1 ? "" : " to " + days.last()) + ")");
    line(
        "Accounts",
        accounts.all(),
        " in the graph (" + Words.number(accounts.hosted()) + " hosted)");
    if (!summary.leftOut().isEmpty()) {
      terminal.print("Deliveries left out: " + String.join("; ", summary.leftOut()) + ".");
    }
  }

  private void line(String name, long count, String rest) {
    terminal.print(String.format("%-12s%s%s", name + ":", Words.number(count), rest));
  }
}

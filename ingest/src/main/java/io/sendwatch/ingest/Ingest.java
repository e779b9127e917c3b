package io.sendwatch.ingest;

import io.sendwatch.core.Address;
import io.sendwatch.core.HostedDomains;
import io.sendwatch.core.Message;
import io.sendwatch.core.SendwatchException;
import io.sendwatch.ingest.input.InputFile;
import io.sendwatch.ingest.input.ReadOptions;
import io.sendwatch.ingest.input.ReadReport;
import io.sendwatch.ingest.journal.Journal;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.neo4j.driver.Driver;

/** Reads mail, attributes it to accounts and adds it to the graph. */
public final class Ingest {
  private final Driver driver;
  private final Site site;
  private final Path journalFolder;

  /**
   * Ingests into one graph.
   *
   * @param journalFolder where runs leave what later ones need; it belongs to this graph alone
   */
  public Ingest(Driver driver, Site site, Path journalFolder) {
    this.driver = driver;
    this.site = site;
    this.journalFolder = journalFolder;
  }

  /**
   * Reads just far enough to find a sender in one of the domains, or in a mailbox a recipient. A
   * mistyped domain would make every account an outsider, so this is for before anything is stored.
   *
   * @throws SendwatchException if there are senders and none is
   */
  public static void requireSenderIn(HostedDomains domains, MailReader reader) {
    DomainCensus census = new DomainCensus();
    for (Message message = reader.next(); message != null; message = reader.next()) {
      if (DomainCensus.namesOfSender(message).stream().anyMatch(domains::contains)) {
        return;
      }
      // An inbox need not hold anything that its owner sent.
      if (reader.isInMailbox()
          && message.deliveries().stream()
              .anyMatch(d -> domains.contains(Address.of(d.recipient())))) {
        return;
      }
      census.count(message);
    }
    reader.require(ReadReport.Mail.VERDICTS);
    if (!census.isEmpty()) {
      throw new SendwatchException(
          "No sender is in "
              + String.join(" or ", domains.names())
              + ", so nothing was stored. Check --domain"
              + census.hint()
              + ".");
    }
  }

  /**
   * Reads the files that have changed since they were last read. If that fails, what was written is
   * whole, and the next run finishes the job.
   *
   * @param least what the files have to hold for the run to count as a success
   * @param progress told how much of the files is in the graph, from 0 to 1
   */
  public IngestSummary run(
      List<InputFile> files, ReadOptions options, ReadReport.Mail least, DoubleConsumer progress) {
    try (Journal journal = Journal.open(journalFolder)) {
      String settings = site.fingerprint() + options;
      List<InputFile> changed = new ArrayList<>();
      for (InputFile file : files) {
        if (file.resumeAt() > 0 || journal.finishedFiles().add(file, settings)) {
          changed.add(file);
        }
      }
      Batch batch = new Batch(driver);
      LeftOut leftOut = new LeftOut();
      MailReader.History history =
          new MailReader.History(journal, message -> withdraw(message, batch));
      try (MailReader reader = new MailReader(changed, options, history)) {
        store(reader, batch, leftOut, progress);
        if (changed.size() == files.size() && least != ReadReport.Mail.NONE) {
          reader.require(least);
        }
        journal.commit();
        leftOut
            .adviceOnTrust(site.trusted(), batch.totals().hostedDeliveries())
            .ifPresent(reader.report()::warn);
        return new IngestSummary(
            reader.report(), batch.totals(), leftOut.describe(), files.size() - changed.size());
      }
    } catch (IOException | UncheckedIOException e) {
      throw new SendwatchException(
          "The journal in "
              + journalFolder
              + " cannot be kept: "
              + e.getMessage()
              + ". Check the disk, then ingest again.",
          e);
    }
  }

  private void store(MailReader reader, Batch batch, LeftOut leftOut, DoubleConsumer progress) {
    double written = 0;
    long count = 0;
    for (Message message = reader.next(); message != null; message = reader.next()) {
      if (batch.isFullBefore(message)) {
        written = write(batch, written, reader.progress(), progress);
      }
      if (++count % MailReader.MESSAGES_PER_PROGRESS == 0) {
        progress.accept(halfway(written, reader.progress()));
      }
      Attribution attribution = Attribution.of(message, site);
      if (attribution instanceof Attribution.Sent sent) {
        batch.add(
            sent.account(), sent.hosted(), site.dayOf(message.time()), sent.stored(message, site));
      } else if (attribution instanceof Attribution.Nobody reason) {
        leftOut.count(message, reason);
      }
    }
    write(batch, written, 1, progress);
  }

  private void withdraw(Message message, Batch batch) {
    if (Attribution.of(message, site) instanceof Attribution.Sent sent) {
      batch.withdraw(sent.account(), site.dayOf(message.time()), sent.stored(message, site));
    }
  }

  /** Writes the mail between two points of the files, and returns the later. */
  private static double write(Batch batch, double from, double to, DoubleConsumer progress) {
    batch.write(share -> progress.accept(halfway(from, to) + share * (to - from) / 2));
    return to;
  }

  /** Reading a stretch of the files counts as half of its work, and writing it as the other. */
  private static double halfway(double from, double to) {
    return (from + to) / 2;
  }
}

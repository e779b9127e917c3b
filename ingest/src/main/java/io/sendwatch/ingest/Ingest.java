package io.sendwatch.ingest;

import io.sendwatch.core.Address;
import io.sendwatch.core.HostedDomains;
import io.sendwatch.core.Message;
import io.sendwatch.core.SendwatchException;
import io.sendwatch.core.outbox.SentMessage;
import java.time.LocalDate;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.neo4j.driver.Driver;

/** Reads mail, attributes it to accounts and adds it to the graph. */
public final class Ingest {
  private final Driver driver;
  private final Site site;

  public Ingest(Driver driver, Site site) {
    this.driver = driver;
    this.site = site;
  }

  /**
   * Reads just far enough to find a sender in one of the domains. A mistyped domain would make
   * every account an outsider, so this is for before anything is stored.
   *
   * @throws SendwatchException if there is none
   */
  public static void requireSenderIn(HostedDomains domains, MailReader reader) {
    DomainCensus census = new DomainCensus();
    for (Message message = reader.next(); message != null; message = reader.next()) {
      List<Address> names = DomainCensus.namesOfSender(message);
      if (names.stream().anyMatch(domains::contains)) {
        return;
      }
      census.count(message);
    }
    throw new SendwatchException(
        "No sender is in "
            + String.join(" or ", domains.names())
            + ", so nothing was stored. Check --domain"
            + census.hint()
            + ".");
  }

  /**
   * Reads to the end. What was written stays whole if that fails.
   *
   * @param progress told how much of the files is in the graph, from 0 to 1
   */
  public IngestSummary run(MailReader reader, DoubleConsumer progress) {
    Batch batch = new Batch(driver);
    LeftOut leftOut = new LeftOut();
    double written = 0;
    for (Message message = reader.next(); message != null; message = reader.next()) {
      if (batch.isFullBefore(message)) {
        written = write(batch, written, reader.progress(), progress);
      }
      Attribution attribution = Attribution.of(message, site);
      if (attribution instanceof Attribution.Sent sent) {
        LocalDate day = LocalDate.ofInstant(message.time(), site.dayZone());
        batch.add(sent.account(), sent.hosted(), day, SentMessage.of(message, sent.deliveries()));
      } else if (attribution instanceof Attribution.Nobody reason) {
        leftOut.count(message, reason);
      }
    }
    write(batch, written, 1, progress);
    leftOut
        .adviceOnTrust(site.trusted(), batch.totals().hostedDeliveries())
        .ifPresent(reader.report()::warn);
    return new IngestSummary(reader.report(), batch.totals(), leftOut.describe());
  }

  /** Writes the mail between two points of the files, and returns the later. */
  private static double write(Batch batch, double from, double to, DoubleConsumer progress) {
    batch.write(share -> progress.accept(from + share * (to - from)));
    return to;
  }
}

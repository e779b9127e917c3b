package io.sendwatch.spark.mail;

import io.sendwatch.core.Message;
import io.sendwatch.ingest.Attribution;
import io.sendwatch.ingest.LeftOut;
import io.sendwatch.ingest.Site;
import io.sendwatch.ingest.input.ReadReport;
import java.util.Iterator;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.apache.spark.util.CollectionAccumulator;
import org.jspecify.annotations.Nullable;

/** Turns one task's messages into rows of the {@link MailTable}, and reports after the last. */
final class AttributedRows {
  private final String task;
  private final Site site;
  private final ReadReport report;
  private final CollectionAccumulator<TaskReport> reports;
  private final LeftOut leftOut = new LeftOut();
  private long hostedDeliveries;

  AttributedRows(
      String task, Site site, ReadReport report, CollectionAccumulator<TaskReport> reports) {
    this.task = task;
    this.site = site;
    this.report = report;
    this.reports = reports;
  }

  /** Reads as rows are asked for, until the source gives null. */
  Iterator<Row> of(Supplier<@Nullable Message> messages) {
    return Stream.generate(() -> next(messages)).takeWhile(Objects::nonNull).iterator();
  }

  private @Nullable Row next(Supplier<@Nullable Message> messages) {
    for (Message message = messages.get(); message != null; message = messages.get()) {
      Attribution attribution = Attribution.of(message, site);
      if (attribution instanceof Attribution.Sent sent) {
        hostedDeliveries += sent.hosted() ? sent.deliveries().size() : 0;
        return MailTable.row(
            sent.account().id(),
            sent.hosted(),
            site.dayOf(message.time()),
            sent.stored(message, site));
      } else if (attribution instanceof Attribution.Nobody reason) {
        leftOut.count(message, reason);
      }
    }
    reports.add(
        new TaskReport(
            task,
            report.lines(),
            report.unreadable(),
            hostedDeliveries,
            leftOut,
            report.warnings()));
    return null;
  }
}

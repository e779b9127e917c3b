package io.sendwatch.ingest;

import io.sendwatch.core.HostedDomains;
import io.sendwatch.core.Parallel;
import io.sendwatch.core.Timings;
import io.sendwatch.core.outbox.Outbox;
import io.sendwatch.core.outbox.SentMessage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.neo4j.driver.Driver;
import org.neo4j.driver.Record;

/** Writes one batch at a time into the graph, while the caller reads on. */
final class GraphWriter implements AutoCloseable {
  /** One commits, one finds nodes and relates them, and one has the next transaction ready. */
  private static final int THREADS = 3;

  /** Roughly, on a large day. It only shapes the progress bar. */
  private static final double NODES_SHARE = 0.2;

  /** A larger outbox is cut up, though its bundle is then written again with each piece. */
  private static final int MOST_DELIVERIES_AT_ONCE = 200_000;

  private static final String ADD = "CALL sendwatch.accounts.add($accounts, $ips)";
  private static final String MERGE = "CALL sendwatch.messages.merge($outboxes)";

  private final Driver driver;
  private final HostedDomains domains;
  private final Path folder;
  private final IngestSummary.Totals totals = new IngestSummary.Totals();
  private CompletableFuture<Void> running = CompletableFuture.completedFuture(null);
  private @Nullable Importer importer;
  private volatile boolean stopped;

  /**
   * Writes nothing yet.
   *
   * @param folder for temporary files
   * @param importer is offered the first batch; null unless the graph is empty
   */
  GraphWriter(Driver driver, HostedDomains domains, Path folder, @Nullable Importer importer) {
    this.driver = driver;
    this.domains = domains;
    this.folder = folder;
    this.importer = importer;
  }

  /**
   * Waits for the batch before, starts to write this one, and will close it.
   *
   * @param progress told how much of it is written, from 0 to 1
   */
  void start(Batch batch, DoubleConsumer progress) {
    await();
    running =
        CompletableFuture.runAsync(
            () -> write(batch, progress), task -> new Thread(task, "write-mail").start());
  }

  /** Waits until all is written, and returns what that was. */
  IngestSummary.Totals await() {
    try {
      running.join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException failure ? failure : e;
    }
    return totals;
  }

  /** Lets the transactions under way finish, and starts no more. */
  @Override
  public void close() {
    stopped = true;
    running.exceptionally(toldOrNoLongerOfInterest -> null).join();
  }

  private void write(Batch batch, DoubleConsumer progress) {
    try (batch) {
      if (tryToImport(batch, progress)) {
        return;
      }

      Timings.Stage nodes = Timings.start("write accounts");
      forEach(
          batch.newcomers().transactions(),
          some -> driver.executableQuery(ADD).withParameters(some).execute(),
          done -> progress.accept(NODES_SHARE * done));
      nodes.end();
      Timings.Stage mail = Timings.start("write mail");
      forEach(
          batch.parts(),
          this::write,
          done -> progress.accept(NODES_SHARE + (1 - NODES_SHARE) * done));
      mail.end();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private boolean tryToImport(Batch batch, DoubleConsumer progress) throws IOException {
    Importer once = importer;
    importer = null;
    if (once == null) {
      return false;
    }
    try (WholeGraph graph = new WholeGraph(batch, domains, folder, totals, progress)) {
      return once.tryToImport(graph);
    }
  }

  private <T> void forEach(List<Supplier<T>> parts, Consumer<T> work, DoubleConsumer progress) {
    Parallel.forEach(
        parts.size(),
        THREADS,
        part -> {
          if (stopped) {
            throw new CancellationException();
          }
          work.accept(parts.get(part).get());
          progress.accept((part + 1.0) / parts.size());
        });
  }

  private void write(List<Batch.Sending> sendings) {
    List<Map<String, Object>> rows = new ArrayList<>();
    long deliveries = 0;
    for (Batch.Sending sending : sendings) {
      Outbox incoming = sending.incoming();
      long count = incoming.total().count();
      totals.countRead(sending.day(), sending.hosted(), incoming.size(), count);
      Outbox withdrawn = sending.withdrawn();
      for (Outbox piece : count <= MOST_DELIVERIES_AT_ONCE ? List.of(incoming) : pieces(incoming)) {
        if (deliveries >= Batch.DELIVERIES_PER_TRANSACTION) {
          merge(rows);
          rows.clear();
          deliveries = 0;
        }
        rows.add(row(sending, withdrawn, piece));
        deliveries += Math.min(count, MOST_DELIVERIES_AT_ONCE);
        withdrawn = new Outbox();
      }
    }
    if (!rows.isEmpty()) {
      merge(rows);
    }
  }

  private static List<Outbox> pieces(Outbox outbox) {

    List<Outbox> pieces = new ArrayList<>();
    int deliveries = MOST_DELIVERIES_AT_ONCE;
    for (SentMessage message : outbox.messages()) {
      if (deliveries >= MOST_DELIVERIES_AT_ONCE) {
        pieces.add(new Outbox());
        deliveries = 0;
      }
      pieces.get(pieces.size() - 1).add(message);
      deliveries += message.deliveries().size();
    }
    return pieces;
  }

  private static Map<String, Object> row(Batch.Sending sending, Outbox withdrawn, Outbox incoming) {
    Map<String, Object> row = new HashMap<>();
    row.put("account", sending.account().id());
    row.put("hosted", sending.hosted());
    row.put("day", sending.day());
    row.put("packed", incoming.pack());
    if (withdrawn.size() > 0) {
      row.put("withdrawn", withdrawn.pack());
    }
    return row;
  }

  private void merge(List<Map<String, Object>> rows) {
    Record added =
        driver
            .executableQuery(MERGE)
            .withParameters(Map.of("outboxes", rows))
            .execute()
            .records()
            .get(0);
    totals.countNew(added.get("messages").asLong(), added.get("deliveries").asLong());
  }
}

package io.sendwatch.ingest;

import static java.util.Objects.requireNonNull;

import io.sendwatch.core.Address;
import io.sendwatch.core.Message;
import io.sendwatch.core.outbox.Outbox;
import io.sendwatch.core.outbox.SentMessage;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleConsumer;
import org.neo4j.driver.Driver;
import org.neo4j.driver.Record;

/**
 * Gathers messages by sender and day, and writes them as whole outboxes. A relationship costs far
 * more to write than a line does to read, so each is written as few times as memory allows.
 */
final class Batch {
  /** A tenth of the heap, allowing 500 bytes for a delivery. */
  private static final int DELIVERIES_IN_MEMORY =
      (int) Math.min(250_000, Runtime.getRuntime().maxMemory() / 5000);

  /** Neo4j holds a transaction in memory, and other writers wait for it. */
  private static final int DELIVERIES_PER_TRANSACTION = 20_000;

  private static final String MERGE = "CALL sendwatch.messages.merge($outboxes)";

  private final Driver driver;
  private final Map<Key, Outbox> outboxes = new HashMap<>();
  private final Map<Key, Outbox> withdrawn = new HashMap<>();
  private final Set<Address> hosted = new HashSet<>();
  private final IngestSummary.Totals totals = new IngestSummary.Totals();
  private int deliveries;
  private String lastId = "";

  private record Key(Address account, LocalDate day) {}

  Batch(Driver driver) {
    this.driver = driver;
  }

  void add(Address account, boolean isHosted, LocalDate day, SentMessage message) {
    outboxes.computeIfAbsent(new Key(account, day), key -> new Outbox()).add(message);
    if (isHosted) {
      hosted.add(account);
    }
    deliveries += message.deliveries().size();
  }

  /** Takes back a message that an earlier run wrote, before anything in this batch is added. */
  void withdraw(Address account, LocalDate day, SentMessage message) {
    Key key = new Key(account, day);
    withdrawn.computeIfAbsent(key, unused -> new Outbox()).add(message);
    outboxes.computeIfAbsent(key, unused -> new Outbox());
  }

  /** Whether to write before adding this message. A CSV's rows of one message stay together. */
  boolean isFullBefore(Message next) {
    boolean full = deliveries >= DELIVERIES_IN_MEMORY * (next.id().equals(lastId) ? 2 : 1);
    lastId = next.id();
    return full;
  }

  IngestSummary.Totals totals() {
    return totals;
  }

  /**
   * Writes and empties the batch.
   *
   * @param progress told after each transaction how much of the batch is written, from 0 to 1
   */
  void write(DoubleConsumer progress) {
    // In order of account, a transaction touches few pages of the store and of its indexes.
    List<Key> keys =
        outboxes.keySet().stream()
            .sorted(Comparator.comparing(Key::account).thenComparing(Key::day))
            .toList();
    List<Map<String, Object>> rows = new ArrayList<>();
    long inTransaction = 0;
    for (Key key : keys) {
      Outbox outbox = requireNonNull(outboxes.remove(key));
      boolean isHosted = hosted.contains(key.account());
      long count = outbox.total().count();
      totals.countRead(key.day(), isHosted, outbox.size(), count);
      Map<String, Object> row =
          new HashMap<>(
              Map.of(
                  "account",
                  key.account().id(),
                  "hosted",
                  isHosted,
                  "day",
                  key.day(),
                  "packed",
                  outbox.pack()));
      Optional.ofNullable(withdrawn.remove(key))
          .ifPresent(earlier -> row.put("withdrawn", earlier.pack()));
      rows.add(row);
      inTransaction += count;
      if (inTransaction >= DELIVERIES_PER_TRANSACTION || outboxes.isEmpty()) {
        merge(rows);
        rows.clear();
        inTransaction = 0;
        progress.accept(1 - outboxes.size() / (double) keys.size());
      }
    }
    hosted.clear();
    deliveries = 0;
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

package io.sendwatch.ingest;

import io.sendwatch.core.Address;
import io.sendwatch.core.outbox.Bundle;
import io.sendwatch.core.outbox.Outbox;
import io.sendwatch.core.outbox.SentMessage;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;

/**
 * Gathers messages on disk, and hands them out as whole outboxes. A relationship costs far more to
 * write than a line does to read, so a day is gathered whole and each one is written once.
 */
final class Batch implements Closeable {
  /** A large provider's day makes piles of some 25,000 deliveries, and 32 MB of buffers. */
  private static final int PILES = 1024;

  /** Small days go together, as a transaction then finds more of its addresses at hand. */
  private static final long LEAST_DELIVERIES = 250_000;

  /** Beyond this, a pile would no longer be a small matter for the heap. */
  private static final long MOST_DELIVERIES = 64_000_000;

  /** All days of a bulk sender are in one pile, and the heap has to hold that as objects. */
  private static final long FIRST_DELIVERIES =
      Math.min(MOST_DELIVERIES, Runtime.getRuntime().maxMemory() / 250);

  /** A larger transaction outgrows the processor's cache, and other writers wait longer for it. */
  static final int DELIVERIES_PER_TRANSACTION = 4000;

  private static final int OUTSIDE = 0;
  private static final int HOSTED = 1;
  private static final int WITHDRAWN = 2;

  private final Spool spool;
  private final long enough;
  private final Newcomers newcomers = new Newcomers();
  private final long[] pileDeliveries = new long[PILES];
  private long deliveries;
  private LocalDate lastDay = LocalDate.MIN;

  /** What was read of an account's day. */
  record Sending(
      Address account, LocalDate day, boolean hosted, Outbox withdrawn, Outbox incoming) {}

  private record Key(Address account, LocalDate day) {}

  /**
   * Starts an empty batch, whose temporary file will be in this folder.
   *
   * @param first whether it may become the graph's first mail, and so should be as large as it can
   */
  Batch(Path folder, boolean first) {
    enough = first ? FIRST_DELIVERIES : LEAST_DELIVERIES;
    spool = new Spool(folder, PILES);
  }

  void add(Address account, boolean hosted, LocalDate day, SentMessage message) {
    spool(hosted ? HOSTED : OUTSIDE, account, day, message);
    newcomers.add(account, hosted, day, message);
    lastDay = day.isAfter(lastDay) ? day : lastDay;
  }

  /** Takes back a message that an earlier run wrote, before anything in this batch is added. */
  void withdraw(Address account, LocalDate day, SentMessage message) {
    spool(WITHDRAWN, account, day, message);
  }

  /** Whether to write this batch, and start another for a message of this day. */
  boolean isFullBefore(LocalDate day) {
    return newcomers.isFull() || deliveries >= (day.isAfter(lastDay) ? enough : MOST_DELIVERIES);
  }

  long deliveries() {
    return deliveries;
  }

  Newcomers newcomers() {
    return newcomers;
  }

  /**
   * Its mail in parts that share no bundle. Each is read when it is asked for, once, on any thread.
   */
  List<Supplier<List<Sending>>> parts() {
    List<Supplier<List<Sending>>> parts = new ArrayList<>();
    for (int next = 0; next < PILES; ) {
      int first = next;
      for (long taken = 0; next < PILES && taken < 4 * DELIVERIES_PER_TRANSACTION; next++) {
        taken += pileDeliveries[next];
      }
      int end = next;
      parts.add(() -> read(first, end));
    }
    return parts;
  }

  private List<Sending> read(int first, int end) {
    Map<Key, Outbox> incoming = new HashMap<>();
    Map<Key, Outbox> withdrawn = new HashMap<>();
    Set<Address> hosted = new HashSet<>();
    for (int pile = first; pile < end; pile++) {
      spool.read(
          pile,
          in -> {
            int kind = in.count();
            Key key = new Key(new Address(in.text()), LocalDate.ofEpochDay(in.signed()));
            Outbox outbox = incoming.computeIfAbsent(key, unused -> new Outbox());
            if (kind == WITHDRAWN) {
              outbox = withdrawn.computeIfAbsent(key, unused -> new Outbox());
            } else if (kind == HOSTED) {
              hosted.add(key.account());
            }
            Outbox.unpack(in.bytes(), outbox::add);
          });
    }
    SortedMap<Integer, List<Sending>> byShard = new TreeMap<>();
    incoming.forEach(
        (key, outbox) ->
            byShard
                .computeIfAbsent(Bundle.shard(key.account()), shard -> new ArrayList<>())
                .add(
                    new Sending(
                        key.account(),
                        key.day(),
                        hosted.contains(key.account()),
                        withdrawn.getOrDefault(key, new Outbox()),
                        outbox)));
    return byShard.values().stream().flatMap(List::stream).toList();
  }

  @Override
  public void close() throws IOException {
    spool.close();
  }

  private void spool(int kind, Address account, LocalDate day, SentMessage message) {
    int pile = Bundle.shard(account) / (Bundle.SHARDS / PILES);
    spool.add(
        pile,
        out ->
            out.number(kind)
                .text(account.id())
                .signed(day.toEpochDay())
                .bytes(Outbox.pack(message)));
    pileDeliveries[pile] += message.deliveries().size();
    deliveries += message.deliveries().size();
  }
}

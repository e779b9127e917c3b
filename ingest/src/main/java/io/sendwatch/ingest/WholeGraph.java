package io.sendwatch.ingest;

import static java.util.Objects.requireNonNull;

import io.sendwatch.core.HostedDomains;
import io.sendwatch.core.Parallel;
import io.sendwatch.core.bytes.Names;
import io.sendwatch.core.bytes.Unpacker;
import io.sendwatch.core.outbox.Bundle;
import io.sendwatch.core.outbox.GraphProperties;
import io.sendwatch.core.outbox.Outbox;
import io.sendwatch.core.outbox.Tally;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * A batch as numbered nodes and relationships, for an {@link Importer}. They are those that {@code
 * sendwatch.messages.merge} makes of the same mail in an empty graph, and a test holds them to
 * that.
 *
 * <p>They come in pieces. Each piece is written once, on any thread, and all nodes are written
 * before the first relationship.
 */
public final class WholeGraph implements Closeable {
  private static final int NAMES_PER_PIECE = 20_000;

  /** Roughly, on a large day. The rest is linking and indexing, which tell no progress. */
  private static final double PIECES_SHARE = 0.6;

  private final Batch batch;
  private final Newcomers names;
  private final List<Supplier<List<Batch.Sending>>> parts;
  private final HostedDomains domains;
  private final IngestSummary.Totals totals;
  private final DoubleConsumer progress;

  /** Each part's relationships, from when its nodes are written until their own turn. */
  private final Spool links;

  private final AtomicLong nextNode;
  private final AtomicInteger piecesDone = new AtomicInteger();
  private final Map<LocalDate, Sum> days = new ConcurrentHashMap<>();

  /** Takes the graph. Nodes are numbered from 0, without gaps. */
  public interface Sink {
    void node(long id, String label, Map<String, Object> properties);

    void relationship(long from, String type, long to, Map<String, Object> properties);
  }

  private enum Link {
    SENT,
    SENT_FROM,
    ACTIVE_ON
  }

  private record Sum(long messages, Tally deliveries) {
    Sum plus(Sum other) {
      return new Sum(messages + other.messages, deliveries.plus(other.deliveries));
    }
  }

  private record BundleKey(LocalDate day, long shard) {}

  WholeGraph(
      Batch batch,
      HostedDomains domains,
      Path folder,
      IngestSummary.Totals totals,
      DoubleConsumer progress) {
    this.batch = batch;
    this.domains = domains;
    this.totals = totals;
    this.progress = progress;
    names = batch.newcomers();
    parts = batch.parts();
    links = new Spool(folder, parts.size());
    nextNode = new AtomicLong(accountsAndIps());
  }

  public long deliveries() {
    return batch.deliveries();
  }

  public long accountsAndIps() {
    return (long) names.accounts().size() + names.ips().size();
  }

  /**
   * The pieces that hold the nodes.
   *
   * @param store the properties of the empty graph's Store node
   */
  public List<Consumer<Sink>> nodes(Map<String, Object> store) {
    List<Consumer<Sink>> pieces = new ArrayList<>();
    for (Parallel.Slice slice : Parallel.slices((int) accountsAndIps(), NAMES_PER_PIECE)) {
      pieces.add(
          sink -> IntStream.range(slice.start(), slice.end()).forEach(id -> writeName(id, sink)));
    }
    AtomicInteger unwritten = new AtomicInteger(parts.size());
    pieces.addAll(
        forEachPart(
            (sink, part) -> {
              writeMail(part, sink);
              if (unwritten.decrementAndGet() == 0) {
                writeDays(store, sink);
              }
            }));
    return pieces;
  }

  /** The pieces that hold the relationships. */
  public List<Consumer<Sink>> relationships() {
    Link[] types = Link.values();
    return forEachPart(
        (sink, part) -> links.read(part, in -> writeLink(types[in.count()], in, sink)));
  }

  @Override
  public void close() throws IOException {
    links.close();
  }

  private List<Consumer<Sink>> forEachPart(ObjIntConsumer<Sink> write) {
    return IntStream.range(0, parts.size())
        .<Consumer<Sink>>mapToObj(
            part ->
                sink -> {
                  write.accept(sink, part);
                  progress.accept(PIECES_SHARE * piecesDone.incrementAndGet() / (2 * parts.size()));
                })
        .toList();
  }

  /** Accounts have the first numbers, and IPs the next. */
  private void writeName(int id, Sink sink) {
    int accounts = names.accounts().size();
    if (id < accounts) {
      sink.node(id, "Account", GraphProperties.ofAccount(names.account(id), domains));
    } else {
      sink.node(id, "IP", Map.of("address", names.ips().text(id - accounts)));
    }
  }

  private void writeMail(int part, Sink sink) {
    Map<BundleKey, Bundle> bundles = new HashMap<>();
    for (Batch.Sending sending : parts.get(part).get()) {
      if (sending.incoming().size() > 0) {
        bundles
            .computeIfAbsent(
                new BundleKey(sending.day(), Bundle.shard(sending.account())), key -> new Bundle())
            .put(sending.account(), sending.incoming().pack());
        writeCounts(part, sending, sink);
      }
    }
    bundles.forEach(
        (key, bundle) ->
            add(
                "Bundle",
                Map.of("day", key.day(), "shard", key.shard(), "packed", bundle.pack()),
                sink));
  }

  private void writeCounts(int part, Batch.Sending sending, Sink sink) {
    Outbox outbox = sending.incoming();
    LocalDate day = sending.day();
    Tally total = outbox.total();
    Names accounts = names.accounts();
    int sender = accounts.find(sending.account().id());
    outbox
        .byRecipient()
        .forEach((to, tally) -> keep(part, Link.SENT, sender, accounts.find(to.id()), day, tally));
    outbox
        .byIp()
        .forEach(
            (ip, tally) ->
                keep(
                    part,
                    Link.SENT_FROM,
                    sender,
                    (long) accounts.size() + names.ips().find(ip),
                    day,
                    tally));
    if (sending.hosted() || domains.contains(sending.account())) {
      long accountDay =
          add(
              "AccountDay",
              GraphProperties.ofAccountDay(sending.account(), day, outbox.size(), total),
              sink);
      keep(part, Link.ACTIVE_ON, sender, accountDay, day, Tally.ZERO);
    }
    days.merge(day, new Sum(outbox.size(), total), Sum::plus);
    totals.countRead(day, sending.hosted(), outbox.size(), total.count());
    totals.countNew(outbox.size(), total.count());
  }

  private void writeDays(Map<String, Object> store, Sink sink) {
    Map<String, Object> changed = new HashMap<>(store);
    Object revision =
        requireNonNull(changed.computeIfPresent("revision", (key, before) -> (long) before + 1));
    add("Store", changed, sink);
    days.forEach(
        (day, sum) ->
            add(
                "Day",
                Map.of(
                    "date",
                    day,
                    "revision",
                    revision,
                    "messages",
                    sum.messages(),
                    "deliveries",
                    sum.deliveries().count(),
                    "spam",
                    sum.deliveries().spam()),
                sink));
  }

  private long add(String label, Map<String, Object> properties, Sink sink) {
    long id = nextNode.getAndIncrement();
    sink.node(id, label, properties);
    return id;
  }

  @SuppressWarnings("EnumOrdinal") // Read back by this same object.
  private void keep(int part, Link type, long from, long to, LocalDate day, Tally tally) {
    links.add(
        part,
        out ->
            out.number(type.ordinal())
                .number(from)
                .number(to)
                .signed(day.toEpochDay())
                .number(tally.count())
                .number(tally.spam())
                .number(tally.failed())
                .number(tally.unknown())
                .number(tally.blocked()));
  }

  private static void writeLink(Link type, Unpacker in, Sink sink) {
    long from = in.number();
    long to = in.number();
    LocalDate day = LocalDate.ofEpochDay(in.signed());
    Tally tally = new Tally(in.number(), in.number(), in.number(), in.number(), in.number());
    sink.relationship(
        from,
        type.name(),
        to,
        type == Link.ACTIVE_ON ? Map.of() : GraphProperties.ofTraffic(day, tally));
  }
}

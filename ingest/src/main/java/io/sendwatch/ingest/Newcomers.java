package io.sendwatch.ingest;

import io.sendwatch.core.Address;
import io.sendwatch.core.Parallel;
import io.sendwatch.core.Verdict;
import io.sendwatch.core.bytes.Names;
import io.sendwatch.core.bytes.Packer;
import io.sendwatch.core.outbox.Newcomer;
import io.sendwatch.core.outbox.SentMessage;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;

/**
 * The different addresses and IPs of a batch. Their nodes are made before its mail is written, in
 * the order of Neo4j's indexes, where that takes half as long as in the order of the mail.
 */
final class Newcomers {
  /** A seventh of the heap, and short of what one array holds. */
  private static final long MOST = Math.min(30_000_000, Runtime.getRuntime().maxMemory() / 400);

  private static final int PER_TRANSACTION = 4000;

  private final Names accounts = new Names();
  private final Names ips = new Names();
  private final BitSet hosted = new BitSet();

  private final SortedMap<LocalDate, BitSet> taggedByDay = new TreeMap<>();

  private final BitSet tagged = new BitSet();

  void add(Address account, boolean isHosted, LocalDate day, SentMessage message) {

    int sender = accounts.number(account.id());
    if (isHosted) {
      hosted.set(sender);
    }
    message
        .deliveries()
        .forEach(
            (recipient, result) -> {
              accounts.number(recipient.id());
              if (result.verdict() == Verdict.SPAM) {
                tagged.set(sender);
                taggedByDay.computeIfAbsent(day, unused -> new BitSet()).set(sender);
              }
            });
    if (message.ip() != null) {
      ips.number(message.ip());
    }
  }

  /** Numbered in the order that they were met. */
  Names accounts() {
    return accounts;
  }

  /** Numbered in the order that they were met. */
  Names ips() {
    return ips;
  }

  Newcomer account(int number) {
    return new Newcomer(
        new Address(accounts.text(number)),
        hosted.get(number),
        tagged.get(number) ? firstTagged(number) : null);
  }

  boolean isFull() {
    return accounts.size() + ips.size() >= MOST;
  }

  /** The arguments of each call of {@code sendwatch.accounts.add}, made when they are asked for. */
  List<Supplier<Map<String, Object>>> transactions() {
    List<Supplier<Map<String, Object>>> transactions = new ArrayList<>();
    for (int[] some : cut(accounts.sorted())) {
      transactions.add(() -> Map.of("accounts", packed(some), "ips", List.of()));
    }
    for (int[] some : cut(ips.sorted())) {
      transactions.add(
          () ->
              Map.of(
                  "accounts",
                  new byte[0],
                  "ips",
                  Arrays.stream(some).mapToObj(ips::text).toList()));
    }
    return transactions;
  }

  private byte[] packed(int[] numbers) {
    Packer out = new Packer();
    for (int account : numbers) {
      account(account).pack(out);
    }
    return out.take();
  }

  private LocalDate firstTagged(int account) {
    return taggedByDay.entrySet().stream()
        .filter(day -> day.getValue().get(account))
        .findFirst()
        .orElseThrow()
        .getKey();
  }

  private static List<int[]> cut(int[] numbers) {
    return Parallel.slices(numbers.length, PER_TRANSACTION).stream()
        .map(slice -> Arrays.copyOfRange(numbers, slice.start(), slice.end()))
        .toList();
  }
}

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
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;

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

  /** By day: the accounts that were tagged on it, and on no day that was read before. */
  private final Map<LocalDate, BitSet> firstTagged = new HashMap<>();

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
              if (result.verdict() == Verdict.SPAM && !tagged.get(sender)) {
                tagged.set(sender);
                firstTagged.computeIfAbsent(day, unused -> new BitSet()).set(sender);
              }
            });
    if (message.ip() != null) {
      ips.number(message.ip());
    }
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
      new Newcomer(
              new Address(accounts.text(account)),
              hosted.get(account),
              tagged.get(account) ? dayTagged(account) : null)
          .pack(out);
    }
    return out.take();
  }

  private LocalDate dayTagged(int account) {
    return firstTagged.entrySet().stream()
        .filter(day -> day.getValue().get(account))
        .findAny()
        .orElseThrow()
        .getKey();
  }

  private static List<int[]> cut(int[] numbers) {
    return IntStream.range(0, Parallel.pieces(numbers.length, PER_TRANSACTION))
        .mapToObj(
            i ->
                Arrays.copyOfRange(
                    numbers,
                    i * PER_TRANSACTION,
                    Math.min(numbers.length, (i + 1) * PER_TRANSACTION)))
        .toList();
  }
}

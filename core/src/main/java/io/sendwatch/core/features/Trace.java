package io.sendwatch.core.features;

import io.sendwatch.core.Address;
import io.sendwatch.core.LabelKind;
import io.sendwatch.core.bytes.Fingerprint;
import io.sendwatch.core.bytes.Packer;
import io.sendwatch.core.bytes.Unpacker;
import io.sendwatch.core.graph.Adjacency;
import io.sendwatch.core.graph.MailGraph;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/**
 * All that later days need to know of a day, in a form that is read some ten times as fast as its
 * mail. Addresses are {@link Fingerprint}s, so two that share one would share their history.
 *
 * <pre>
 * trace   = count tagged... count ip... count fingerprint... account...
 * account = 0 | degree step... deliveries messages hours count ip-number...
 * </pre>
 *
 * <p>Accounts are numbered by the order of the fingerprints. The steps add up to an account's
 * recipients.
 */
public final class Trace {
  /** To be raised with any change of the format or its meaning. Stored ones are then made again. */
  public static final long VERSION = 1;

  private final byte[] packed;
  private final Map<Address, LabelKind> labels;

  /**
   * One account's day.
   *
   * @param now its number in the present graph, or -1
   * @param recipients likewise
   * @param hours the union of its messages' {@link Habit#hourBit}s
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Sent(
      int now,
      boolean spamRun,
      int[] recipients,
      int deliveries,
      int messages,
      int hours,
      List<String> ips) {}

  /**
   * A day that was packed before.
   *
   * @param labels what analysts have concluded about its senders, which may change after packing
   */
  public Trace(byte[] packed, Map<Address, LabelKind> labels) {
    this.packed = packed;
    this.labels = labels;
  }

  public static byte[] pack(Mail day) {
    MailGraph graph = day.graph();
    Packer out = new Packer().number(day.tagged().size());
    day.tagged().stream().sorted().forEach(account -> out.fixed(Fingerprint.of(account.id())));
    out.number(graph.ipCount());
    for (int ip = 0; ip < graph.ipCount(); ip++) {
      out.text(graph.ip(ip));
    }
    out.number(graph.size());
    for (int account = 0; account < graph.size(); account++) {
      out.fixed(graph.fingerprint(account));
    }
    for (int account = 0; account < graph.size(); account++) {
      packTargets(graph.out(), account, out);
      if (graph.out().degree(account) > 0) {
        packMessages(graph, account, out);
        packTargets(graph.sentFrom(), account, out);
      }
    }
    return out.take();
  }

  /** Visits the day's senders, with accounts numbered as in the graph of a later day. */
  void forEachSender(MailGraph present, Consumer<Sent> senders) {
    Unpacker in = new Unpacker(packed);
    long[] spammers = spammers(in);
    String[] ips = new String[in.count()];
    Arrays.setAll(ips, ip -> in.text());
    int[] now = new int[in.count()];
    BitSet spamRuns = new BitSet();
    for (int account = 0; account < now.length; account++) {
      long fingerprint = in.fixed();
      now[account] = present.find(fingerprint);
      if (Arrays.binarySearch(spammers, fingerprint) >= 0) {
        spamRuns.set(account);
      }
    }
    for (int account = 0; account < now.length; account++) {
      int[] recipients = targets(in);
      if (recipients.length > 0) {
        for (int i = 0; i < recipients.length; i++) {
          recipients[i] = now[recipients[i]];
        }
        senders.accept(
            new Sent(
                now[account],
                spamRuns.get(account),
                recipients,
                in.count(),
                in.count(),
                in.count(),
                named(targets(in), ips)));
      }
    }
  }

  /** Their fingerprints, ascending. */
  private long[] spammers(Unpacker in) {
    Set<Long> spammers = new HashSet<>();
    for (int left = in.count(); left > 0; left--) {
      spammers.add(in.fixed());
    }
    labels.forEach(
        (account, label) -> {
          long fingerprint = Fingerprint.of(account.id());
          if (Mail.isSpamRun(spammers.remove(fingerprint), label)) {
            spammers.add(fingerprint);
          }
        });
    return spammers.stream().mapToLong(Long::longValue).sorted().toArray();
  }

  private static void packMessages(MailGraph graph, int account, Packer out) {
    Adjacency messages = graph.messages();
    int deliveries = 0;
    int hours = 0;
    for (int edge = messages.start(account); edge < messages.end(account); edge++) {
      deliveries += graph.addressed().degree(messages.target(edge));
      hours |= Habit.hourBit(graph.millis(messages.target(edge)));
    }
    out.number(deliveries).number(messages.degree(account)).number(hours);
  }

  private static void packTargets(Adjacency edges, int account, Packer out) {
    out.number(edges.degree(account));
    for (int edge = edges.start(account), last = 0; edge < edges.end(account); edge++) {
      out.number(edges.target(edge) - last);
      last = edges.target(edge);
    }
  }

  private static int[] targets(Unpacker in) {
    int[] targets = new int[in.count()];
    for (int i = 0, last = 0; i < targets.length; i++) {
      last += in.count();
      targets[i] = last;
    }
    return targets;
  }

  private static List<String> named(int[] numbers, String[] names) {
    List<String> named = new ArrayList<>(numbers.length);
    for (int number : numbers) {
      named.add(names[number]);
    }
    return named;
  }
}

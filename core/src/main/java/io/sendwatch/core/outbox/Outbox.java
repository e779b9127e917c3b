package io.sendwatch.core.outbox;

import io.sendwatch.core.Address;
import io.sendwatch.core.Result;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * One account's messages of one day.
 *
 * <p>Adding is a union by message id, and every count in the graph is derived from the result. That
 * is what makes ingest idempotent.
 */
public final class Outbox {
  private static final Comparator<SentMessage> IN_ORDER =
      Comparator.comparing(SentMessage::time).thenComparing(SentMessage::id);

  private final Map<String, SentMessage> messages = new HashMap<>();

  /** Reads what {@link #pack} wrote. */
  public static Outbox unpack(byte[] packed) {
    Outbox outbox = new Outbox();
    OutboxFormat.read(packed, outbox::add);
    return outbox;
  }

  /** Reads the messages that {@link #pack} wrote, oldest first, without gathering them. */
  public static void unpack(byte[] packed, Consumer<SentMessage> messages) {
    OutboxFormat.read(packed, messages);
  }

  /** The bytes of an outbox that has just this message. */
  public static byte[] pack(SentMessage message) {
    return OutboxFormat.write(List.of(message));
  }

  /** Adds a message, or what this reading of a known message adds to it. */
  public void add(SentMessage message) {
    messages.merge(message.id(), message, SentMessage::merge);
  }

  /** Takes back an earlier reading of a message. What other readings have added to it stays. */
  public void withdraw(SentMessage message) {
    messages.computeIfPresent(message.id(), (id, known) -> known.without(message));
  }

  public int size() {
    return messages.size();
  }

  /** The messages, oldest first. */
  public List<SentMessage> messages() {
    List<SentMessage> sorted = new ArrayList<>(messages.values());
    sorted.sort(IN_ORDER);
    return sorted;
  }

  /** The same bytes for the same messages, in whatever order they were added. */
  public byte[] pack() {
    return OutboxFormat.write(messages());
  }

  public Tally total() {
    Tally total = Tally.ZERO;
    for (SentMessage message : messages.values()) {
      for (Result result : message.deliveries().values()) {
        total = total.plus(Tally.of(result));
      }
    }
    return total;
  }

  public Map<Address, Tally> byRecipient() {
    Map<Address, Tally> tallies = new HashMap<>();
    for (SentMessage message : messages.values()) {
      message
          .deliveries()
          .forEach((to, result) -> tallies.merge(to, Tally.of(result), Tally::plus));
    }
    return tallies;
  }

  public Map<String, Tally> byIp() {
    Map<String, Tally> tallies = new HashMap<>();
    for (SentMessage message : messages.values()) {
      String ip = message.ip();
      if (ip != null) {
        message.deliveries().values().forEach(r -> tallies.merge(ip, Tally.of(r), Tally::plus));
      }
    }
    return tallies;
  }
}

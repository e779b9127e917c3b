package io.sendwatch.procedures;

import static java.util.Objects.requireNonNull;

import io.sendwatch.core.features.Trace;
import java.nio.ByteBuffer;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;

/** Keeps each day's {@link Trace}, in parts. One that is absent or out of date is only slower. */
final class Traces {
  /** Each is written in a transaction of its own. */
  private static final int PART_BYTES = 8 << 20;

  private Traces() {}

  /** The day's packed trace, if all of it is stored and its mail has not changed since. */
  static Optional<byte[]> find(StoredMail mail, Node day) {
    SortedMap<Long, Map<String, Object>> parts = new TreeMap<>();
    try {
      mail.forEach(
          Schema.TRACE,
          (LocalDate) day.getProperty("date"),
          node -> {
            Map<String, Object> part = node.getAllProperties();
            if (part.get("version") instanceof Long version && version == Trace.VERSION) {
              parts.put((Long) part.get("start"), part);
            }
          });
    } catch (NotFoundException replacedMeanwhile) {
      return Optional.empty();
    }
    if (parts.isEmpty()) {
      return Optional.empty();
    }
    Map<String, Object> first = parts.values().iterator().next();
    long revision = (long) requireNonNull(first.get("revision"));
    ByteBuffer whole = ByteBuffer.allocate(((Long) requireNonNull(first.get("size"))).intValue());
    parts.values().stream()
        .filter(part -> Objects.equals(part.get("revision"), revision))
        .forEach(part -> whole.put((byte[]) part.get("packed")));
    return whole.hasRemaining() || revision < (long) day.getProperty("revision")
        ? Optional.empty()
        : Optional.of(whole.array());
  }

  /**
   * Replaces a day's trace.
   *
   * @param revision the store's, from before the day's mail was read
   */
  static void store(Transactions transactions, LocalDate day, byte[] packed, long revision) {
    for (int next = 0; next < packed.length; next += PART_BYTES) {
      int start = next;
      transactions.run(
          tx -> {
            if (start == 0) {
              new StoredMail(tx).forEach(Schema.TRACE, day, Node::delete);
            }
            Node part = tx.createNode(Schema.TRACE);
            part.setProperty("day", day);
            part.setProperty("version", Trace.VERSION);
            part.setProperty("revision", revision);
            part.setProperty("start", (long) start);
            part.setProperty("size", (long) packed.length);
            part.setProperty(
                "packed",
                Arrays.copyOfRange(packed, start, Math.min(packed.length, start + PART_BYTES)));
          });
    }
  }
}

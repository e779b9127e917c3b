package io.sendwatch.bench.scale;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import io.sendwatch.core.Failure;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/**
 * A generated day's CSV, added up for the baselines. The simulator's senders are their logins and
 * its addresses are in lower case, so nothing needs attributing.
 *
 * @param sent by sender and recipient
 * @param sentFrom by sender and IP
 */
record Edges(Map<String, Map<String, Counts>> sent, Map<String, Map<String, Counts>> sentFrom) {

  /** Of deliveries, as the graph's relationships have them. */
  record Counts(int count, int spam, int failed, int unknown, int blocked) {
    private static Counts of(NamedCsvRecord delivery) {
      String failure = delivery.getField("failure");
      return new Counts(
          1,
          delivery.getField("verdict").equals("spam") ? 1 : 0,
          failure.isEmpty() ? 0 : 1,
          failure.equals(Failure.UNKNOWN_RECIPIENT.word()) ? 1 : 0,
          failure.equals(Failure.BLOCKED.word()) ? 1 : 0);
    }

    private Counts plus(Counts other) {
      return new Counts(
          count + other.count,
          spam + other.spam,
          failed + other.failed,
          unknown + other.unknown,
          blocked + other.blocked);
    }
  }

  static Edges read(Path csv) throws IOException {
    Edges edges = new Edges(new HashMap<>(), new HashMap<>());
    try (CsvReader<NamedCsvRecord> deliveries = CsvReader.builder().ofNamedCsvRecord(csv)) {
      for (NamedCsvRecord delivery : deliveries) {
        String sender = delivery.getField("sender");
        Counts counts = Counts.of(delivery);
        add(edges.sent, sender, delivery.getField("recipient"), counts);
        add(edges.sentFrom, sender, delivery.getField("client_ip"), counts);
      }
    }
    return edges;
  }

  private static void add(
      Map<String, Map<String, Counts>> edges, String from, String to, Counts counts) {
    edges.computeIfAbsent(from, unused -> new HashMap<>(2)).merge(to, counts, Counts::plus);
  }
}

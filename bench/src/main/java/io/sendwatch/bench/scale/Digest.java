package io.sendwatch.bench.scale;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.LocalDate;
import java.util.Map;
import org.apache.commons.codec.digest.MurmurHash3;
import org.neo4j.driver.Result;
import org.neo4j.driver.Session;

/**
 * Enough of a store to tell whether another has the same graph.
 *
 * @param relationships the day's {@code SENT} and {@code SENT_FROM}
 * @param hash of each of those with its counts and both its ends, in any order
 */
record Digest(long accounts, long ips, long relationships, long hash) {
  private static final String RELATIONSHIPS =
      """
      MATCH (a:Account)-[r:SENT|SENT_FROM {day: $day}]->(b)
      RETURN reduce(line = type(r), part IN [
        a.id, a.domain, a.hosted, b.id, b.domain, b.hosted, b.address,
        r.count, r.spam, r.failed, r.unknown, r.blocked] | line + ' ' + toString(coalesce(part, 0)))
      """;

  static Digest of(Session bolt, LocalDate day) {
    long relationships = 0;
    long hash = 0;
    for (Result lines = bolt.run(RELATIONSHIPS, Map.of("day", day)); lines.hasNext(); ) {
      hash += hash(lines.next().get(0).asString());
      relationships++;
    }
    return new Digest(count(bolt, "(:Account)"), count(bolt, "(:IP)"), relationships, hash);
  }

  static long count(Session bolt, String pattern) {
    return bolt.run("MATCH " + pattern + " RETURN count(*)").single().get(0).asLong();
  }

  static long hash(String text) {
    return MurmurHash3.hash128x64(text.getBytes(UTF_8))[0];
  }
}

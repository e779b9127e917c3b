package io.sendwatch.service.store;

import io.sendwatch.core.Window;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.neo4j.driver.Value;

/** The accounts behind an IP, and those that mail a domain. */
public final class SharedPlaces {
  /** A free-mail domain has millions of addresses; this many show well enough who mails it. */
  public static final int ADDRESSES_READ = 2000;

  private static final int SHOWN = 200;

  private final Cypher cypher;

  SharedPlaces(Cypher cypher) {
    this.cypher = cypher;
  }

  /** An account's deliveries from an IP or to a domain, and the first and last day with any. */
  public record Use(
      String account,
      boolean hosted,
      long count,
      long spam,
      long failed,
      LocalDate first,
      LocalDate last) {}

  /** The busiest few, and how many there are in all. */
  public record Uses(long total, List<Use> shown) {}

  public record Ip(String address, @Nullable String country) {}

  public Optional<Ip> ip(String address) {
    return cypher
        .read(
            "MATCH (ip:IP {address: $address}) RETURN ip.country",
            Map.of("address", address),
            row -> new Ip(address, row.get(0).asString(null)))
        .stream()
        .findFirst();
  }

  /** How many addresses a domain has in the graph. */
  public long addressesIn(String domain) {
    return cypher
        .read(
            "MATCH (a:Account {domain: $domain}) RETURN count(a)",
            Map.of("domain", domain),
            row -> row.get(0).asLong())
        .get(0);
  }

  public Uses sendersFrom(String ip, Window window) {
    return uses("MATCH (:IP {address: $place})<-[s:SENT_FROM]-(a)", ip, window);
  }

  /** The hosted accounts that mailed the domain's first {@link #ADDRESSES_READ} addresses. */
  public Uses sendersTo(String domain, Window window) {
    return uses(
        "MATCH (to:Account {domain: $place}) WITH to LIMIT "
            + ADDRESSES_READ
            + " MATCH (to)<-[s:SENT]-(a {hosted: true})",
        domain,
        window);
  }

  private Uses uses(String match, String place, Window window) {
    return cypher
        .read(
            match
                + """
                 WHERE $first <= s.day <= $last
                WITH a, sum(s.count) AS count, sum(s.spam) AS spam, sum(s.failed) AS failed, min(s.day) AS first, max(s.day) AS last
                ORDER BY count DESC, a.id
                WITH collect(a {.id, .hosted, count, spam, failed, first, last}) AS found
                RETURN size(found), found[..$shown]
                """,
            Map.of("place", place, "first", window.first(), "last", window.last(), "shown", SHOWN),
            row -> new Uses(row.get(0).asLong(), row.get(1).asList(SharedPlaces::use)))
        .get(0);
  }

  private static Use use(Value use) {
    return new Use(
        use.get("id").asString(),
        use.get("hosted").asBoolean(),
        use.get("count").asLong(),
        use.get("spam").asLong(),
        use.get("failed").asLong(),
        use.get("first").asLocalDate(),
        use.get("last").asLocalDate());
  }
}

package io.sendwatch.service.store;

import io.sendwatch.core.Address;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Finds accounts, domains and IPs by how they begin, through their indexes. */
public final class Search {
  private static final int ACCOUNTS = 8;
  private static final int OTHERS = 4;

  private final Cypher cypher;

  Search(Cypher cypher) {
    this.cypher = cypher;
  }

  public record Matches(List<String> accounts, List<String> domains, List<String> ips) {}

  public Matches find(String typed) {
    String start = typed.strip().toLowerCase(Locale.ROOT);
    if (start.isEmpty()) {
      return new Matches(List.of(), List.of(), List.of());
    }
    return new Matches(
        first(
            "MATCH (a:Account) WHERE a.id STARTS WITH $start RETURN a.id ORDER BY a.id",
            Address.of(start).id(),
            ACCOUNTS),
        domains(start.substring(start.lastIndexOf('@') + 1)),
        first(
            "MATCH (ip:IP) WHERE ip.address STARTS WITH $start RETURN ip.address ORDER BY ip.address",
            start,
            OTHERS));
  }

  /** Jumps from each domain to the next, since DISTINCT would walk through all of its addresses. */
  private List<String> domains(String start) {
    List<String> found = new ArrayList<>();
    for (String from = start;
        !start.isEmpty() && found.size() < OTHERS;
        from = found.get(found.size() - 1) + "\0") {
      List<String> next =
          first(
              "MATCH (a:Account) WHERE a.domain >= $start RETURN a.domain ORDER BY a.domain",
              from,
              1);
      if (next.isEmpty() || !next.get(0).startsWith(start)) {
        break;
      }
      found.addAll(next);
    }
    return found;
  }

  private List<String> first(String statement, String start, int most) {
    return cypher.read(
        statement + " LIMIT $most",
        Map.of("start", start, "most", most),
        row -> row.get(0).asString());
  }
}

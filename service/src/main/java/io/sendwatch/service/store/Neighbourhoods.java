package io.sendwatch.service.store;

import io.sendwatch.core.Address;
import io.sendwatch.core.Window;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.neo4j.driver.Value;

/** An account's egocentric graph: whom it exchanged mail with, and where it sent from. */
public final class Neighbourhoods {
  /** More IPs than this would crowd out the contacts. */
  private static final int MAX_IPS = 12;

  private final Cypher cypher;

  Neighbourhoods(Cypher cypher) {
    this.cypher = cypher;
  }

  /** The busiest few, and how many there are in all. */
  public record Capped<T>(long total, List<T> shown) {}

  /** A contact, with the deliveries to and from it and how many of each were tagged as spam. */
  public record Contact(
      String id, boolean hosted, long sent, long sentSpam, long received, long receivedSpam) {}

  public record Ip(String address, long count, long spam) {}

  /** Mail between two of the contacts that are shown. */
  public record Link(String from, String to, long count) {}

  public record Neighbourhood(Capped<Contact> contacts, Capped<Ip> ips, List<Link> links) {}

  public Neighbourhood of(Address account, Window window, int maxContacts) {
    Capped<Contact> contacts = contacts(parameters(account, window, maxContacts));
    List<String> shown = contacts.shown().stream().map(Contact::id).toList();
    return new Neighbourhood(
        contacts, ips(parameters(account, window, MAX_IPS)), links(shown, window));
  }

  private Capped<Contact> contacts(Map<String, Object> parameters) {
    return capped(
        """
        MATCH (a:Account {id: $id})-[s:SENT]-(b) WHERE $first <= s.day <= $last AND b <> a
        WITH b, s, CASE WHEN startNode(s) = a THEN 1 ELSE 0 END AS out
        WITH b, sum(out * s.count) AS sent, sum(out * s.spam) AS sentSpam,
             sum((1 - out) * s.count) AS received, sum((1 - out) * s.spam) AS receivedSpam
        ORDER BY sent + received DESC, sentSpam DESC, b.id
        WITH collect(b {.id, .hosted, sent, sentSpam, received, receivedSpam}) AS found
        """,
        parameters,
        c ->
            new Contact(
                c.get("id").asString(),
                c.get("hosted").asBoolean(),
                c.get("sent").asLong(),
                c.get("sentSpam").asLong(),
                c.get("received").asLong(),
                c.get("receivedSpam").asLong()));
  }

  private Capped<Ip> ips(Map<String, Object> parameters) {
    return capped(
        """
        MATCH (:Account {id: $id})-[s:SENT_FROM]->(ip) WHERE $first <= s.day <= $last
        WITH ip, sum(s.count) AS count, sum(s.spam) AS spam ORDER BY count DESC, ip.address
        WITH collect(ip {.address, count, spam}) AS found
        """,
        parameters,
        ip ->
            new Ip(
                ip.get("address").asString(), ip.get("count").asLong(), ip.get("spam").asLong()));
  }

  private List<Link> links(List<String> contacts, Window window) {
    return cypher.read(
        """
        MATCH (b:Account) WHERE b.id IN $contacts
        WITH collect(b) AS shown UNWIND shown AS b
        MATCH (b)-[s:SENT]->(c) WHERE c IN shown AND c <> b AND $first <= s.day <= $last
        RETURN b.id AS from, c.id AS to, sum(s.count) AS count ORDER BY from, to
        """,
        Map.of("contacts", contacts, "first", window.first(), "last", window.last()),
        row ->
            new Link(
                row.get("from").asString(), row.get("to").asString(), row.get("count").asLong()));
  }

  private <T> Capped<T> capped(
      String found, Map<String, Object> parameters, Function<Value, T> item) {
    return cypher
        .read(
            found + "RETURN size(found), found[..$limit]",
            parameters,
            row -> new Capped<>(row.get(0).asLong(), row.get(1).asList(item)))
        .get(0);
  }

  private static Map<String, Object> parameters(Address account, Window window, int limit) {
    return Map.of(
        "id", account.id(), "first", window.first(), "last", window.last(), "limit", limit);
  }
}

package io.sendwatch.service.store;

import io.sendwatch.core.Address;
import io.sendwatch.core.HostedDomains;
import io.sendwatch.core.Window;
import io.sendwatch.core.graph.Circle;
import io.sendwatch.core.outbox.Outbox;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An account's egocentric graph: whom it exchanged mail with, and their mail with each other. */
public final class Neighbourhoods {
  /**
   * More relationships than this are not walked for a contact, so that no hub holds a picture up.
   */
  private static final int HUB = 5000;

  /**
   * A second hop from every contact would be a hairball; these many show where the circle leads.
   */
  private static final int CONTACTS_WITH_SECOND_HOP = 16;

  private static final int SECOND_HOP = 4;

  /** For a contact that the analyst opens. */
  private static final int SECOND_HOP_OPENED = 12;

  private final Cypher cypher;
  private final Accounts accounts;

  Neighbourhoods(Cypher cypher) {
    this.cypher = cypher;
    accounts = new Accounts(cypher);
  }

  /**
   * What to draw.
   *
   * @param limit the most regular contacts
   * @param groups the keys of the groups to expand
   * @param opened contacts whose own contacts are wanted, whatever the hops
   */
  public record View(Window window, int limit, int hops, Set<String> groups, Set<String> opened) {}

  /**
   * An account in the picture. The counts are of its mail with the central one.
   *
   * @param group the expanded group that it came out of
   * @param via the contact that it was reached through, if it is a second hop away
   */
  public record Node(
      String id,
      boolean hosted,
      long sent,
      long sentSpam,
      long received,
      long receivedSpam,
      @Nullable String group,
      @Nullable String via) {}

  /** Mail between two accounts in the picture, other than the central one. */
  public record Link(String from, String to, long count) {}

  /**
   * The picture.
   *
   * @param contacts how many there are in all
   * @param twoWay how many of those both sent and received
   */
  public record Neighbourhood(
      int contacts, long twoWay, List<Node> nodes, List<Circle.Group> groups, List<Link> links) {}

  public Neighbourhood of(Address account, View view, HostedDomains domains) {
    Map<Address, Circle.Contact> contacts = contacts(account, view.window());
    Circle circle = Circle.of(contacts.values(), view.limit(), view.groups());
    Map<String, Node> nodes = new LinkedHashMap<>();
    for (Circle.Shown shown : circle.shown()) {
      Circle.Contact c = shown.contact();
      nodes.put(
          c.address().id(),
          new Node(
              c.address().id(),
              domains.contains(c.address()),
              c.sent(),
              c.sentSpam(),
              c.received(),
              c.receivedSpam(),
              shown.group(),
              null));
    }
    Map<String, Object> wanted = new LinkedHashMap<>();
    nodes.keySet().stream()
        .limit(view.hops() > 1 ? CONTACTS_WITH_SECOND_HOP : 0)
        .forEach(id -> wanted.put(id, SECOND_HOP));
    nodes.keySet().stream()
        .filter(view.opened()::contains)
        .forEach(id -> wanted.put(id, SECOND_HOP_OPENED));
    for (Node further : secondHop(account, wanted, List.copyOf(nodes.keySet()), view.window())) {
      nodes.putIfAbsent(further.id(), further);
    }
    long twoWay = contacts.values().stream().filter(c -> c.sent() > 0 && c.received() > 0).count();
    return new Neighbourhood(
        contacts.size(),
        twoWay,
        List.copyOf(nodes.values()),
        circle.groups(),
        links(List.copyOf(nodes.keySet()), view.window()));
  }

  /**
   * Its recipients come from its packed messages, which is far quicker than a relationship each.
   */
  private Map<Address, Circle.Contact> contacts(Address account, Window window) {
    Map<Address, Circle.Contact> contacts =
        new HashMap<>(
            cypher.readMap(
                """
                MATCH (:Account {id: $id})<-[s:SENT]-(b) WHERE $first <= s.day <= $last
                RETURN b.id, sum(s.count), sum(s.spam)
                """,
                Map.of("id", account.id(), "first", window.first(), "last", window.last()),
                row ->
                    new Circle.Contact(
                        new Address(row.get(0).asString()),
                        0,
                        0,
                        row.get(1).asLong(),
                        row.get(2).asLong())));
    for (Outbox day : accounts.outboxes(account, window)) {
      day.byRecipient()
          .forEach(
              (to, sent) ->
                  contacts.merge(
                      to,
                      new Circle.Contact(to, sent.count(), sent.spam(), 0, 0),
                      Circle.Contact::plus));
    }
    contacts.remove(account);
    return contacts;
  }

  /** For each contact, so many of its busiest contacts that are not in the picture. */
  private List<Node> secondHop(
      Address account, Map<String, Object> wanted, List<String> shown, Window window) {
    return wanted.isEmpty()
        ? List.of()
        : cypher.read(
            """
            UNWIND $contacts AS id MATCH (b:Account {id: id})
            CALL (b) {
              MATCH (b)-[s:SENT]-(c) WITH s, c LIMIT $hub
              WITH s, c WHERE $first <= s.day <= $last AND c.id <> $id AND NOT c.id IN $shown
              WITH c, sum(s.count) AS count ORDER BY count DESC, c.id
              RETURN collect(c) AS busiest
            }
            UNWIND busiest[..$wanted[id]] AS c
            RETURN c.id, c.hosted, id
            """,
            Map.of(
                "id",
                account.id(),
                "contacts",
                List.copyOf(wanted.keySet()),
                "wanted",
                wanted,
                "shown",
                shown,
                "hub",
                HUB,
                "first",
                window.first(),
                "last",
                window.last()),
            row ->
                new Node(
                    row.get(0).asString(),
                    row.get(1).asBoolean(),
                    0,
                    0,
                    0,
                    0,
                    null,
                    row.get(2).asString()));
  }

  /** A hub's mail is found from its recipients' side. Only mail from a hub to a hub is missed. */
  private List<Link> links(List<String> ids, Window window) {
    return cypher.read(
        """
        MATCH (n:Account) WHERE n.id IN $ids
        WITH collect(n) AS shown
        WITH shown, [n IN shown WHERE COUNT { (n)-[:SENT]->() } > $hub] AS hubs
        UNWIND shown AS n
        CALL (n, shown, hubs) {
          WITH * WHERE NOT n IN hubs
          MATCH (n)-[s:SENT]->(to) WHERE to IN shown RETURN n AS from, s, to
          UNION ALL
          WITH * WHERE hubs <> [] AND COUNT { (n)<-[:SENT]-() } <= $hub
          MATCH (from)-[s:SENT]->(n) WHERE from IN hubs RETURN from, s, n AS to
        }
        WITH from, s, to WHERE from <> to AND $first <= s.day <= $last
        RETURN from.id AS from, to.id AS to, sum(s.count) AS count ORDER BY from, to
        """,
        Map.of("ids", ids, "hub", HUB, "first", window.first(), "last", window.last()),
        row ->
            new Link(
                row.get("from").asString(), row.get("to").asString(), row.get("count").asLong()));
  }
}

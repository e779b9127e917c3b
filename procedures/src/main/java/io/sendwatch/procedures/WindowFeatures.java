package io.sendwatch.procedures;

import io.sendwatch.core.Address;
import io.sendwatch.core.Window;
import io.sendwatch.core.features.FeatureCalculator;
import io.sendwatch.core.features.FeatureValues;
import io.sendwatch.core.graph.Cancellation;
import io.sendwatch.core.graph.MailGraph;
import io.sendwatch.core.outbox.Outbox;
import java.time.LocalDate;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.neo4j.graphdb.Direction;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.ResourceIterable;

/** Loads a window's mail into arrays and hands it to core's feature calculator. */
final class WindowFeatures {
  private final StoredMail mail;
  private final Window window;
  private final Cancellation cancellation;

  WindowFeatures(StoredMail mail, Window window, Cancellation cancellation) {
    this.mail = mail;
    this.window = window;
    this.cancellation = cancellation;
  }

  record Sender(Address address, Node node, FeatureValues features) {}

  /** The window's senders, by address. Reads the window's mail once, and no other day's. */
  Stream<Sender> senders(boolean hostedOnly) {
    MailGraph.Builder graph = new MailGraph.Builder();
    SortedMap<Address, Node> senders = new TreeMap<>();
    mail.forEachAccountDay(
        window,
        accountDay -> {
          cancellation.check();
          Node account = StoredMail.owner(accountDay);
          Address address = StoredMail.address(account);
          Outbox.unpack(StoredMail.packed(accountDay))
              .messages()
              .forEach(m -> graph.add(address, m));
          if (!hostedOnly || (boolean) account.getProperty("hosted")) {
            senders.put(address, account);
          }
        });
    FeatureCalculator features = new FeatureCalculator(graph.build(mail.domains()), cancellation);
    return senders.entrySet().stream()
        .flatMap(
            s ->
                features.of(s.getKey()).map(v -> new Sender(s.getKey(), s.getValue(), v)).stream());
  }

  /** One account's features, from only the mail that can change them. */
  Optional<FeatureValues> account(Address address) {
    Node account = mail.account(address);
    Set<Node> senders = neighbours(Set.of(account), Schema.SENT, Direction.INCOMING);
    Set<Node> ips = neighbours(Set.of(account), Schema.SENT_FROM, Direction.OUTGOING);

    Set<Node> relevant = new HashSet<>(senders);
    relevant.add(account);
    // Clustering needs the mail among its contacts.
    relevant.addAll(neighbours(Set.of(account), Schema.SENT, Direction.OUTGOING));
    // sior and siebc need all that its senders received.
    relevant.addAll(neighbours(senders, Schema.SENT, Direction.INCOMING));
    // The IP features need all that was sent from its IPs.
    relevant.addAll(neighbours(ips, Schema.SENT_FROM, Direction.INCOMING));

    MailGraph.Builder graph = new MailGraph.Builder();
    for (Node node : relevant) {
      cancellation.check();
      Address sender = StoredMail.address(node);
      mail.messages(sender, window).forEach(message -> graph.add(sender, message));
    }
    return new FeatureCalculator(graph.build(mail.domains()), cancellation).of(address);
  }

  private Set<Node> neighbours(Set<Node> nodes, RelationshipType type, Direction direction) {
    Set<Node> found = new HashSet<>();
    for (Node node : nodes) {
      try (ResourceIterable<Relationship> edges = node.getRelationships(direction, type)) {
        for (Relationship edge : edges) {
          cancellation.check();
          if (window.contains((LocalDate) edge.getProperty("day"))) {
            found.add(edge.getOtherNode(node));
          }
        }
      }
    }
    return found;
  }
}

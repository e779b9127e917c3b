package io.sendwatch.procedures;

import static java.util.Objects.requireNonNull;

import io.sendwatch.core.Address;
import io.sendwatch.core.HostedDomains;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Transaction;

/**
 * The Account and IP nodes that some mail needs. They are found or made in a transaction of their
 * own, which takes no turn among the writers. So one core makes the next batch's nodes while
 * another writes this one's relationships, which only one transaction at a time can do.
 */
final class Correspondents {
  /** Two batches have new addresses in common, and would make each other start again. */
  private static final Object ONE_AT_A_TIME = new Object();

  private final StoredMail mail;
  private final Map<Address, Node> accounts = new HashMap<>();
  private final Map<String, Node> ips = new HashMap<>();

  /** Makes the missing nodes, and commits them. A batch that then fails needs them again. */
  Correspondents(GraphDatabaseService database, Transaction tx, List<Sending> sendings) {
    mail = new StoredMail(tx);
    Map<Address, Sending> senders = new HashMap<>();
    // In order, they touch fewer pages of the indexes.
    SortedSet<Address> addresses = new TreeSet<>();
    SortedSet<String> clients = new TreeSet<>();
    for (Sending sending : sendings) {
      if (sending.incoming().size() > 0) {
        senders.putIfAbsent(sending.account(), sending);
        addresses.add(sending.account());
        addresses.addAll(sending.counts().byRecipient().keySet());
        clients.addAll(sending.counts().byIp().keySet());
      }
    }
    synchronized (ONE_AT_A_TIME) {
      try (Transaction own = database.beginTx()) {
        HostedDomains domains = new StoredMail(own).domains();
        Kernel kernel = new Kernel(own);
        kernel.findEach(
            Schema.ACCOUNT_INDEX,
            addresses,
            Address::id,
            (address, node) ->
                accounts.put(
                    address,
                    node != null
                        ? node
                        : kernel.createNode(
                            Schema.ACCOUNT, properties(address, domains, senders.get(address)))));
        kernel.findEach(
            Schema.IP_INDEX,
            clients,
            ip -> ip,
            (ip, node) ->
                ips.put(
                    ip, node != null ? node : kernel.createNode(Schema.IP, Map.of("address", ip))));
        own.commit();
      }
    }
    Kernel kernel = new Kernel(tx);
    accounts.replaceAll((address, node) -> kernel.adopt(node));
    ips.replaceAll((address, node) -> kernel.adopt(node));
  }

  /** Of this mail, or of mail that is in the graph. */
  Node account(Address address) {
    return accounts.computeIfAbsent(address, mail::account);
  }

  /** Of this mail, or of mail that is in the graph. */
  Node ip(String address) {
    return ips.computeIfAbsent(address, unused -> requireNonNull(mail.findIp(address), address));
  }

  /** What the account's own mail says of it is set at once, which is cheaper than changing it. */
  private static Map<String, Object> properties(
      Address address, HostedDomains domains, @Nullable Sending own) {
    Map<String, Object> properties = new HashMap<>();
    properties.put("id", address.id());
    properties.put("domain", address.domain());
    properties.put("hosted", domains.contains(address) || (own != null && own.hosted()));
    if (own != null && own.counts().total().spam() > 0) {
      properties.put("firstTagged", own.day());
    }
    return properties;
  }
}

package io.sendwatch.procedures;

import static java.util.Objects.requireNonNull;

import io.sendwatch.core.Address;
import io.sendwatch.core.HostedDomains;
import io.sendwatch.core.outbox.GraphProperties;
import io.sendwatch.core.outbox.Newcomer;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Transaction;

/** The Account and IP nodes of some mail, as one transaction sees them. */
final class Correspondents {
  private final Kernel kernel;
  private final StoredMail mail;
  private final Map<Address, Node> accounts = new HashMap<>();
  private final Map<String, Node> ips = new HashMap<>();

  Correspondents(Transaction tx) {
    kernel = new Kernel(tx);
    mail = new StoredMail(tx);
  }

  /** Finds these, and makes those that are not there. In order, they touch fewer index pages. */
  void add(List<Newcomer> newcomers, Collection<String> clients) {
    HostedDomains domains = mail.domains();
    kernel.findEach(
        Schema.ACCOUNT_INDEX,
        newcomers,
        newcomer -> newcomer.address().id(),
        (newcomer, node) ->
            accounts.put(
                newcomer.address(),
                node != null
                    ? node
                    : kernel.createNode(
                        Schema.ACCOUNT, GraphProperties.ofAccount(newcomer, domains))));
    kernel.findEach(
        Schema.IP_INDEX,
        clients,
        ip -> ip,
        (ip, node) ->
            ips.put(ip, node != null ? node : kernel.createNode(Schema.IP, Map.of("address", ip))));
  }

  /** The same for all that this mail needs. */
  void add(List<Sending> sendings) {
    SortedSet<Address> addresses = new TreeSet<>();
    SortedSet<String> clients = new TreeSet<>();
    for (Sending sending : sendings) {
      if (sending.incoming().size() > 0) {
        addresses.add(sending.account());
        addresses.addAll(sending.counts().byRecipient().keySet());
        clients.addAll(sending.counts().byIp().keySet());
      }
    }
    add(addresses.stream().map(address -> new Newcomer(address, false, null)).toList(), clients);
  }

  /** One that was added, or of mail that is in the graph. */
  Node account(Address address) {
    return accounts.computeIfAbsent(address, mail::account);
  }

  /** One that was added, or of mail that is in the graph. */
  Node ip(String address) {
    return ips.computeIfAbsent(address, unused -> requireNonNull(mail.findIp(address), address));
  }
}

package io.sendwatch.simulator;

import io.sendwatch.core.Address;
import io.sendwatch.core.Delivery;
import io.sendwatch.core.HostedDomains;
import io.sendwatch.core.Message;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What an attacker can learn of a site from its legitimate mail: who is there, and knows whom. */
final class Directory {
  /** Fewer contacts than this are not worth a phishing run. */
  private static final int CONTACTS_WORTH_PHISHING = 10;

  /** How many of the latest days' senders count as accounts in use. */
  private static final int DAYS_IN_USE = 14;

  private final HostedDomains domains;
  private final Dice dice;
  private final Set<String> seen = new HashSet<>();
  private final List<String> hosted = new ArrayList<>();
  private final List<String> outside = new ArrayList<>();
  private final Map<String, Set<String>> contacts = new HashMap<>();
  private final Map<String, String> lastIp = new HashMap<>();
  private final Deque<Set<String>> recentSenders = new ArrayDeque<>();
  private List<String> inUse = List.of();
  private int invented;

  Directory(HostedDomains domains, Dice dice) {
    this.domains = domains;
    this.dice = dice;
  }

  /** Takes in a day's legitimate mail. */
  void observe(List<Message> day) {
    Set<String> senders = new LinkedHashSet<>();
    for (Message message : day) {
      Address sender = Simulation.account(message, domains);
      if (sender == null) {
        continue;
      }
      note(sender);
      if (domains.contains(sender)) {
        senders.add(sender.id());
        if (message.origin().clientIp() != null) {
          lastIp.put(sender.id(), message.origin().clientIp());
        }
      }
      for (Delivery delivery : message.deliveries()) {
        Address recipient = Address.of(delivery.recipient());
        if (!delivery.outcome().failed() && !recipient.equals(sender)) {
          note(recipient);
          link(sender, recipient);
          link(recipient, sender);
        }
      }
    }
    recentSenders.addFirst(senders);
    if (recentSenders.size() > DAYS_IN_USE) {
      recentSenders.removeLast();
    }
    inUse = recentSenders.stream().flatMap(Set::stream).distinct().toList();
  }

  /** An account to hijack: mostly one in use, sometimes one that has long been still. */
  Optional<String> victim() {
    return inUse.isEmpty()
        ? Optional.empty()
        : Optional.of(dice.any(dice.chance(0.8) ? inUse : hosted));
  }

  Optional<String> wellConnectedVictim() {
    List<String> fit =
        inUse.stream().filter(a -> contactsOf(a).size() >= CONTACTS_WORTH_PHISHING).toList();
    return fit.isEmpty() ? Optional.empty() : Optional.of(dice.any(fit));
  }

  List<String> contactsOf(String account) {
    return List.copyOf(contacts.getOrDefault(account, Set.of()));
  }

  @Nullable String ipOf(String account) {
    return lastIp.get(account);
  }

  List<String> hosted() {
    return hosted;
  }

  List<String> outside() {
    return outside;
  }

  String newAccount() {
    return newAddress("signup", domains.names().get(0));
  }

  /** An address that the site has never seen. */
  String newAddress(String name, String domain) {
    String address = name + ++invented + "@" + domain;
    return seen.contains(address) ? newAddress(name, domain) : address;
  }

  private void note(Address address) {
    if (!address.domain().isEmpty() && seen.add(address.id())) {
      (domains.contains(address) ? hosted : outside).add(address.id());
    }
  }

  private void link(Address account, Address contact) {
    if (domains.contains(account)) {
      contacts.computeIfAbsent(account.id(), a -> new LinkedHashSet<>()).add(contact.id());
    }
  }
}

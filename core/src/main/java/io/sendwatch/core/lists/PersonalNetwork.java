package io.sendwatch.core.lists;

import io.sendwatch.core.Address;
import io.sendwatch.core.outbox.SentMessage;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/**
 * Who is linked to whom in one mailbox. A message links its sender to each of its recipients, and
 * the owner's addresses are left out, as they would link everybody.
 */
public final class PersonalNetwork {
  private final Set<Address> own;
  private final Map<Address, Set<Address>> links = new HashMap<>();
  private final Set<Address> mailed = new HashSet<>();

  /** An empty network, for the owner of these addresses. */
  public PersonalNetwork(Set<Address> own) {
    this.own = Set.copyOf(own);
  }

  /** Adds a message, in any order. One of the owner's own only records whom the owner mailed. */
  public void add(Address sender, SentMessage message) {
    Set<Address> recipients = message.deliveries().keySet();
    if (own.contains(sender)) {
      mailed.addAll(recipients);
      return;
    }
    Set<Address> ofSender = linksOf(sender);
    for (Address recipient : recipients) {
      if (!own.contains(recipient) && !recipient.equals(sender)) {
        ofSender.add(recipient);
        linksOf(recipient).add(sender);
      }
    }
  }

  boolean ownerMailed(Address address) {
    return mailed.contains(address);
  }

  Network toNetwork() {
    return Network.of(links);
  }

  private Set<Address> linksOf(Address address) {
    return links.computeIfAbsent(address, unused -> new HashSet<>());
  }
}

package io.sendwatch.core.lists;

import io.sendwatch.core.Address;
import io.sendwatch.core.graph.Cancellation;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A mailbox's white, black and grey lists. Friends know each other, so their component is full of
 * triangles; spammers and the addresses that they mail together form none.
 */
public final class MailboxLists {
  private static final Comparator<Component> LARGEST_FIRST =
      Comparator.comparing((Component component) -> -component.members().size())
          .thenComparing(component -> component.members().get(0));

  private final List<Component> components;
  private final Map<Address, Colour> colours = new HashMap<>();

  private MailboxLists(List<Component> components) {
    this.components = components.stream().sorted(LARGEST_FIRST).toList();
    for (Component component : components) {
      component.members().forEach(member -> colours.put(member, component.finding().colour()));
    }
  }

  public static MailboxLists of(
      PersonalNetwork mailbox, ListParameters parameters, Cancellation cancellation) {
    Network whole = mailbox.toNetwork();
    Deque<Network> pending = new ArrayDeque<>();
    whole.components().forEach(nodes -> pending.add(whole.among(nodes)));
    List<Component> judged = new ArrayList<>();
    while (!pending.isEmpty()) {
      Network part = pending.remove();
      double clustering = part.clustering(cancellation);
      Finding finding = judge(part, clustering, mailbox, parameters);
      if (finding == Finding.MIXED && parameters.split()) {
        pending.addAll(Betweenness.split(part, cancellation));
      } else {
        judged.add(new Component(part.addresses(), clustering, part.maxDegree(), finding));
      }
    }
    return new MailboxLists(judged);
  }

  /** Largest first. */
  public List<Component> components() {
    return components;
  }

  /** The list of an address and its messages. Grey for the owner's, and for one never seen. */
  public Colour listOf(Address address) {
    return colours.getOrDefault(address, Colour.GREY);
  }

  private static Finding judge(
      Network part, double clustering, PersonalNetwork mailbox, ListParameters parameters) {
    if (part.size() < parameters.sMin()) {
      return Finding.SMALL;
    }
    if (clustering == 0 && (part.maxDegree() + 1.0) / part.size() > parameters.kFrac()) {
      return Finding.STAR;
    }
    if (clustering < parameters.cMin()) {
      return Finding.UNCLUSTERED;
    }
    if (clustering <= parameters.cMax()) {
      return Finding.MIXED;
    }
    return parameters.requireMailed() && part.addresses().stream().noneMatch(mailbox::ownerMailed)
        ? Finding.UNMAILED
        : Finding.CLUSTERED;
  }
}

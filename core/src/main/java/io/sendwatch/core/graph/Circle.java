package io.sendwatch.core.graph;

import static java.util.Objects.requireNonNull;

import io.sendwatch.core.Address;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * An account's contacts, cut down to what one picture can show: the regular ones by name, and the
 * one-off recipients as groups by domain. However many there are, the picture keeps its size.
 *
 * @param shown the contacts that are drawn singly
 */
public record Circle(List<Shown> shown, List<Group> groups) {
  /** The key of the group of one-off recipients in all the smaller domains. */
  public static final String OTHER_DOMAINS = "*";

  /** The key of the group of regular contacts beyond the limit. */
  public static final String OTHER_CONTACTS = "+";

  /** Up to this many one-off recipients are no crowd, and are drawn singly. */
  private static final int CROWD = 15;

  private static final int DOMAIN_GROUPS = 9;

  /** How many members an expanded group shows. */
  private static final int MEMBERS = 24;

  /** A contact, with the deliveries to and from it and how many of each were tagged as spam. */
  public record Contact(
      Address address, long sent, long sentSpam, long received, long receivedSpam) {
    public Contact plus(Contact more) {
      return new Contact(
          address,
          sent + more.sent,
          sentSpam + more.sentSpam,
          received + more.received,
          receivedSpam + more.receivedSpam);
    }

    /** Mailed and never heard from. A second message from a script makes no acquaintance either. */
    boolean isOneOff() {
      return received == 0 && sent <= 2;
    }

    /** Two-way contacts first, then the busiest. */
    static Comparator<Contact> closestFirst() {
      return Comparator.comparing((Contact c) -> c.sent == 0 || c.received == 0)
          .thenComparingLong(c -> -(c.sent + c.received))
          .thenComparing(Contact::address);
    }
  }

  /**
   * A contact that is drawn singly.
   *
   * @param group the key of the expanded group that it came out of, if it did
   */
  public record Shown(Contact contact, @Nullable String group) {}

  /**
   * Contacts that are drawn as one.
   *
   * @param key a domain, {@link #OTHER_DOMAINS} or {@link #OTHER_CONTACTS}
   * @param domains how many its members are in
   * @param spam the deliveries to its members that were tagged
   */
  public record Group(String key, int size, long domains, long sent, long spam, boolean expanded) {}

  /**
   * Divides contacts up.
   *
   * @param limit the most regular contacts to draw singly
   * @param expanded the keys of the groups whose first members are to be drawn too
   */
  public static Circle of(Collection<Contact> contacts, int limit, Set<String> expanded) {
    boolean crowd = contacts.stream().filter(Contact::isOneOff).count() > CROWD;
    Map<Boolean, List<Contact>> byKind =
        contacts.stream().collect(Collectors.partitioningBy(c -> crowd && c.isOneOff()));
    List<Contact> regular =
        requireNonNull(byKind.get(false)).stream().sorted(Contact.closestFirst()).toList();
    int single = Math.min(limit, regular.size());
    Map<String, List<Contact>> grouped = byDomain(requireNonNull(byKind.get(true)));
    if (single < regular.size()) {
      grouped.put(OTHER_CONTACTS, regular.subList(single, regular.size()));
    }
    List<Shown> shown =
        new ArrayList<>(regular.subList(0, single).stream().map(c -> new Shown(c, null)).toList());
    List<Group> groups = new ArrayList<>();
    grouped.forEach(
        (key, members) -> {
          groups.add(
              new Group(
                  key,
                  members.size(),
                  members.stream().map(c -> c.address().domain()).distinct().count(),
                  members.stream().mapToLong(Contact::sent).sum(),
                  members.stream().mapToLong(Contact::sentSpam).sum(),
                  expanded.contains(key)));
          if (expanded.contains(key)) {
            members.stream()
                .sorted(Contact.closestFirst())
                .limit(MEMBERS)
                .forEach(c -> shown.add(new Shown(c, key)));
          }
        });
    return new Circle(shown, groups);
  }

  /** Largest first, with the small domains together at the end. */
  private static Map<String, List<Contact>> byDomain(List<Contact> oneOffs) {
    Map<String, List<Contact>> groups = new LinkedHashMap<>();
    oneOffs.stream().collect(Collectors.groupingBy(c -> c.address().domain())).entrySet().stream()
        .sorted(
            Comparator.comparingInt((Map.Entry<String, List<Contact>> e) -> -e.getValue().size())
                .thenComparing(Map.Entry::getKey))
        .forEachOrdered(
            domain -> {
              boolean own =
                  groups.size() < DOMAIN_GROUPS
                      && domain.getValue().size() > 1
                      && !domain.getKey().isEmpty();
              groups
                  .computeIfAbsent(own ? domain.getKey() : OTHER_DOMAINS, key -> new ArrayList<>())
                  .addAll(domain.getValue());
            });
    return groups;
  }
}

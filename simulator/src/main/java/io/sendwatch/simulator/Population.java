package io.sendwatch.simulator;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Who there is: users in communities, and their friends outside. */
final class Population {
  private static final int OUTSIDE_DOMAINS = 400;

  /**
   * A person with a mailbox.
   *
   * @param contacts closest first
   * @param lists groups that the user mails as a whole now and then
   * @param replyChance how likely a message to or from this user is to be answered
   * @param reachesOut the share of the user's messages that go to somebody new
   * @param noon the second of the UTC day that the user's waking hours centre on
   */
  record User(
      String address,
      List<String> ips,
      List<String> contacts,
      List<List<String>> lists,
      double messagesPerDay,
      double replyChance,
      double reachesOut,
      int noon) {}

  private final boolean company;
  private final Dice dice;
  private final Map<String, User> users = new LinkedHashMap<>();
  private final List<String> addresses = new ArrayList<>();
  private int strangers;

  Population(Scenario.Site site, int size, Dice dice) {
    company = site == Scenario.Site.COMPANY;
    this.dice = dice;
    IntStream.range(0, size).forEach(i -> newAddress());
    List<String> unplaced = dice.some(addresses, size);
    for (int start = 0; start < size; ) {
      int end = Math.min(size, start + dice.scale(4, company ? 80 : 40));
      List<String> members = unplaced.subList(start, end);
      // Colleagues share an office's IP, and every community shares some friends outside.
      String office = dice.chance(company ? 0.9 : 0.4) ? clientIp() : null;
      List<String> sharedFriends = strangers(members.size());
      members.forEach(member -> add(member, members, sharedFriends, office));
      start = end;
    }
  }

  boolean isCompany() {
    return company;
  }

  List<User> users() {
    return List.copyOf(users.values());
  }

  List<String> addresses() {
    return addresses;
  }

  @Nullable User user(String address) {
    return users.get(address);
  }

  /** Somebody new signs up, next to an existing user. */
  User join() {
    User host = requireNonNull(users.get(dice.any(addresses)));
    List<String> circle = host.contacts().stream().filter(users::containsKey).toList();
    return add(newAddress(), circle, List.of(), null);
  }

  /** An outside address that nobody has mailed yet. */
  String stranger() {
    return "box" + ++strangers + "@mail" + dice.scale(1, OUTSIDE_DOMAINS) + ".example";
  }

  List<String> strangers(int count) {
    return Stream.generate(this::stranger).limit(count).toList();
  }

  String clientIp() {
    return "198.18." + dice.between(0, 255) + "." + dice.between(1, 254);
  }

  private String newAddress() {
    addresses.add(String.format(Locale.ROOT, "user%04d@%s", addresses.size() + 1, Scenario.DOMAIN));
    return addresses.get(addresses.size() - 1);
  }

  private User add(
      String address, List<String> community, List<String> sharedFriends, @Nullable String office) {
    double messagesPerDay = Math.min(45, dice.logNormal(company ? 1 : 1.3, company ? 1.4 : 1.15));
    // Those who write much know many.
    double reach = 1 + messagesPerDay / 5;
    Set<String> contacts =
        new LinkedHashSet<>(dice.some(community, (int) (reach * dice.between(2, 12))));
    contacts.addAll(dice.some(sharedFriends, dice.between(0, company ? 2 : 5)));
    contacts.addAll(dice.some(addresses, (int) (reach * dice.scale(1, company ? 20 : 3))));
    contacts.addAll(strangers((int) (reach * dice.scale(1, company ? 8 : 30))));
    contacts.remove(address);
    List<List<String>> lists = new ArrayList<>();
    for (int left = dice.chance(company ? 0.25 : 0.08) ? dice.scale(1, 4) : 0; left > 0; left--) {
      lists.add(
          dice.chance(company ? 0.85 : 0.3)
              ? dice.some(addresses, dice.scale(8, company ? 300 : 60))
              : strangers(dice.scale(8, 80)));
    }
    User user =
        new User(
            address,
            List.of(office != null ? office : clientIp(), clientIp()),
            dice.some(List.copyOf(contacts), contacts.size()),
            lists,
            messagesPerDay,
            dice.between(0.03, 0.55),
            dice.chance(0.04) ? dice.between(0.2, 0.5) : dice.between(0.02, 0.15),
            (14 + dice.between(-2, 2)) * 3600);
    users.put(address, user);
    return user;
  }
}

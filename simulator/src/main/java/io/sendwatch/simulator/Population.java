package io.sendwatch.simulator;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Who there is: users in communities, their friends outside, and legitimate bulk senders. */
final class Population {
  private static final int OUTSIDE_DOMAINS = 40;
  private static final int USERS_PER_BULK_SENDER = 60;

  /**
   * A person with a mailbox.
   *
   * @param contacts closest first
   * @param replyChance how likely a message to or from this user is to be answered
   */
  record User(
      String address,
      List<String> ips,
      List<String> contacts,
      double messagesPerDay,
      double replyChance) {}

  /**
   * A sender that mails people who asked for it.
   *
   * @param everyDays for a newsletter, the days between issues; 0 for a shop's notifications
   */
  record BulkSender(String address, String ip, List<String> audience, int everyDays) {}

  private final Dice dice;
  private final Map<String, User> users = new LinkedHashMap<>();
  private final List<String> addresses = new ArrayList<>();
  private final List<BulkSender> bulkSenders = new ArrayList<>();
  private int strangers;

  Population(int size, Dice dice) {
    this.dice = dice;
    for (int i = 1; i <= size; i++) {
      addresses.add(String.format(Locale.ROOT, "user%04d@%s", i, Scenario.DOMAIN));
    }
    List<String> unplaced = dice.some(addresses, size);
    for (int start = 0; start < size; ) {
      int end = Math.min(size, start + dice.scale(4, 40));
      addCommunity(unplaced.subList(start, end));
      start = end;
    }
    for (int i = 1; i <= Math.max(2, size / USERS_PER_BULK_SENDER); i++) {
      addBulkSender(i);
    }
  }

  Collection<User> users() {
    return users.values();
  }

  List<String> addresses() {
    return addresses;
  }

  @Nullable User user(String address) {
    return users.get(address);
  }

  List<BulkSender> bulkSenders() {
    return bulkSenders;
  }

  /** An outside address that nobody has mailed yet. */
  String stranger() {
    return "box" + ++strangers + "@mail" + dice.scale(1, OUTSIDE_DOMAINS) + ".example";
  }

  List<String> strangers(int count) {
    return Stream.generate(this::stranger).limit(count).toList();
  }

  private void addCommunity(List<String> members) {
    // Colleagues share an office's IP, and every community shares some friends outside.
    String office = dice.chance(0.4) ? clientIp() : null;
    List<String> sharedFriends = strangers(members.size());
    for (String member : members) {
      List<String> contacts = new ArrayList<>(dice.some(members, dice.between(2, 12)));
      contacts.addAll(dice.some(sharedFriends, dice.between(0, 5)));
      contacts.addAll(dice.some(addresses, dice.between(1, 3)));
      contacts.addAll(strangers(dice.scale(1, 30)));
      users.put(
          member,
          new User(
              member,
              List.of(office != null ? office : clientIp(), clientIp()),
              dice.some(
                  contacts.stream().distinct().filter(c -> !c.equals(member)).toList(),
                  contacts.size()),
              Math.min(40, dice.logNormal(1.5, 1.1)),
              dice.between(0.05, 0.6)));
    }
  }

  private void addBulkSender(int number) {
    boolean newsletter = number % 2 == 1;
    List<String> audience = new ArrayList<>(strangers(dice.scale(60, 400)));
    audience.addAll(dice.some(addresses, dice.scale(10, 150)));
    String address = (newsletter ? "news" : "shop") + number + "@" + Scenario.DOMAIN;
    bulkSenders.add(
        new BulkSender(
            address,
            clientIp(),
            dice.some(audience, audience.size()),
            newsletter ? dice.between(1, 4) : 0));
  }

  private String clientIp() {
    return "198.18." + dice.between(0, 255) + "." + dice.between(1, 254);
  }
}

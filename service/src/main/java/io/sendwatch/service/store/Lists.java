package io.sendwatch.service.store;

import io.sendwatch.core.Address;
import io.sendwatch.core.Window;
import io.sendwatch.core.lists.ListParameters;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Calls the procedures for a mailbox's white, black and grey lists. */
public final class Lists {
  private final Cypher cypher;

  Lists(Cypher cypher) {
    this.cypher = cypher;
  }

  /**
   * Whose lists to make.
   *
   * @param aliases the owner's other addresses
   * @param wholeStore whether all stored mail is this mailbox's, whoever it names as recipients
   */
  public record Mailbox(Address account, List<Address> aliases, boolean wholeStore) {}

  /** An address on a list, with the figures of the component that put it there. */
  public record ListedAddress(
      String address,
      String list,
      String reason,
      long component,
      long size,
      double clustering,
      long maxDegree) {}

  /** A message, with its sender's list. */
  public record ListedMessage(
      Instant time, String message, String sender, String list, @Nullable String verdict) {}

  /** Largest component first. */
  public List<ListedAddress> addresses(Mailbox mailbox, Window window, ListParameters parameters) {
    return cypher.read(
        "CALL sendwatch.lists.addresses($account, $day, $window, $config)",
        arguments(mailbox, window, parameters),
        row ->
            new ListedAddress(
                row.get("address").asString(),
                row.get("list").asString(),
                row.get("reason").asString(),
                row.get("component").asLong(),
                row.get("size").asLong(),
                row.get("clustering").asDouble(),
                row.get("maxDegree").asLong()));
  }

  /** Oldest first. */
  public List<ListedMessage> messages(Mailbox mailbox, Window window, ListParameters parameters) {
    return cypher.read(
        "CALL sendwatch.lists.messages($account, $day, $window, $config)",
        arguments(mailbox, window, parameters),
        row ->
            new ListedMessage(
                row.get("time").asZonedDateTime().toInstant(),
                row.get("message").asString(),
                row.get("sender").asString(),
                row.get("list").asString(),
                row.get("verdict").asString(null)));
  }

  private static Map<String, Object> arguments(
      Mailbox mailbox, Window window, ListParameters parameters) {
    Map<String, Object> config =
        Map.of(
            "aliases", mailbox.aliases().stream().map(Address::id).toList(),
            "wholeStore", mailbox.wholeStore(),
            "sMin", parameters.sMin(),
            "kFrac", parameters.kFrac(),
            "cMin", parameters.cMin(),
            "cMax", parameters.cMax(),
            "split", parameters.split(),
            "requireMailed", parameters.requireMailed());
    return Map.of(
        "account",
        mailbox.account().id(),
        "day",
        window.last(),
        "window",
        window.days(),
        "config",
        config);
  }
}

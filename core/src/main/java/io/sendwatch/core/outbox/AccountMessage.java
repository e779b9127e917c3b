package io.sendwatch.core.outbox;

import io.sendwatch.core.Address;
import java.util.Comparator;

/** A message with the account that sent it. */
public record AccountMessage(Address account, SentMessage message) {
  /** Oldest first, with ties settled so that the same mail always comes in the same order. */
  public static final Comparator<AccountMessage> IN_TIME_ORDER =
      Comparator.comparing((AccountMessage sent) -> sent.message.time())
          .thenComparing(AccountMessage::account)
          .thenComparing(sent -> sent.message.id());
}

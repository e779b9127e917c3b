package io.sendwatch.ingest;

import io.sendwatch.core.Address;
import io.sendwatch.core.Message;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Counts senders' domains, to suggest the one that the user meant. */
final class DomainCensus {
  private static final int MAX_DOMAINS = 10_000;

  private final Map<String, Integer> ofLogins = new HashMap<>();
  private final Map<String, Integer> ofSenders = new HashMap<>();

  /** The login and the envelope sender, as far as the message has them. */
  static List<Address> namesOfSender(Message message) {
    return Stream.of(message.origin().login(), message.sender())
        .filter(name -> name != null && !name.isEmpty())
        .map(Address::of)
        .toList();
  }

  void count(Message message) {
    Map<String, Integer> counts = message.origin().login() != null ? ofLogins : ofSenders;
    for (Address name : namesOfSender(message)) {
      if (!name.domain().isEmpty()
          && (counts.size() < MAX_DOMAINS || counts.containsKey(name.domain()))) {
        counts.merge(name.domain(), 1, Integer::sum);
      }
    }
  }

  boolean isEmpty() {
    return ofLogins.isEmpty() && ofSenders.isEmpty();
  }

  /** The end of a sentence that names the commonest domains; empty if there were none. */
  String hint() {
    Map<String, Integer> counts = ofLogins.isEmpty() ? ofSenders : ofLogins;
    String commonest = String.join(", ", LeftOut.commonest(counts));
    return counts.isEmpty()
        ? ""
        : "; most " + (ofLogins.isEmpty() ? "senders" : "logins") + " are in " + commonest;
  }
}

package io.sendwatch.core.features;

import io.sendwatch.core.Address;
import io.sendwatch.core.LabelKind;
import io.sendwatch.core.graph.MailGraph;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The mail of a day or a window, as features see it.
 *
 * @param tagged the hosted senders that the filter tagged in it
 * @param labels what analysts have concluded about its senders; only an earlier day's are used
 */
public record Mail(MailGraph graph, Set<Address> tagged, Map<Address, LabelKind> labels) {

  /** By the analysts' word where there is one, and else by the filter's. */
  Stream<Address> spammers() {
    return Stream.concat(
        tagged.stream().filter(account -> !labels.containsKey(account)),
        labels.entrySet().stream()
            .filter(label -> label.getValue().abusive())
            .map(Map.Entry::getKey));
  }
}

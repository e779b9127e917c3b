package io.sendwatch.core.features;

import io.sendwatch.core.Address;
import io.sendwatch.core.LabelKind;
import io.sendwatch.core.graph.MailGraph;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The mail of a day or a window, as features see it.
 *
 * @param tagged the hosted senders that the filter tagged in it
 */
public record Mail(MailGraph graph, Set<Address> tagged) {
  /** Whether a sender's day counts as a spam run: by the analysts' word, else by the filter's. */
  public static boolean isSpamRun(boolean tagged, @Nullable LabelKind label) {
    return label == null ? tagged : label.abusive();
  }
}

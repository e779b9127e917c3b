package io.sendwatch.ingest.event;

import io.sendwatch.core.Address;
import io.sendwatch.core.Verdict;
import java.util.Set;

/**
 * A content filter's report on a message.
 *
 * @param recipients those it names, which may not be all
 * @param perRecipient whether it speaks only for those it names
 * @param blocked whether the filter itself dropped the message for them
 */
public record Scan(
    Verdict verdict, Set<Address> recipients, boolean perRecipient, boolean blocked) {

  /** A verdict on the whole message. */
  public static Scan of(Verdict verdict) {
    return new Scan(verdict, Set.of(), false, false);
  }
}

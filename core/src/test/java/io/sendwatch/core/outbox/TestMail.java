package io.sendwatch.core.outbox;

import io.sendwatch.core.Address;
import io.sendwatch.core.Outcome;
import io.sendwatch.core.Result;
import io.sendwatch.core.Verdict;
import java.time.Instant;
import java.util.SortedMap;
import java.util.TreeMap;

/** Messages between accounts with short names. */
public final class TestMail {
  private TestMail() {}

  public static SentMessage to(Verdict verdict, String... recipients) {
    SortedMap<Address, Result> deliveries = new TreeMap<>();
    for (String recipient : recipients) {
      deliveries.put(new Address(recipient), Result.of(Outcome.DELIVERED).with(verdict));
    }
    return new SentMessage("1", Instant.EPOCH, "", null, deliveries);
  }
}

package io.sendwatch.procedures;

import io.sendwatch.core.Address;
import io.sendwatch.core.outbox.Outbox;
import io.sendwatch.core.outbox.Tally;
import java.time.LocalDate;
import java.util.Map;

/**
 * What one ingest has read of an account's day.
 *
 * @param hosted whether a login or a trusted client showed that the account is hosted
 * @param withdrawn earlier readings that are to be taken back first
 * @param packed the bytes that {@code incoming} came from
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Sending(
    Address account,
    boolean hosted,
    LocalDate day,
    Outbox withdrawn,
    Outbox incoming,
    byte[] packed,
    Counts counts) {

  /** An outbox, summed up in each of the ways that the graph has it. */
  record Counts(
      int messages, Tally total, Map<Address, Tally> byRecipient, Map<String, Tally> byIp) {
    static final Counts NONE = of(new Outbox());

    static Counts of(Outbox outbox) {
      return new Counts(outbox.size(), outbox.total(), outbox.byRecipient(), outbox.byIp());
    }
  }

  /** From an argument of {@code sendwatch.messages.merge}. */
  static Sending of(Map<String, Object> row) {
    if (!(row.get("account") instanceof String account
        && row.get("hosted") instanceof Boolean hosted
        && row.get("packed") instanceof byte[] packed)) {
      throw new IllegalArgumentException("an outbox needs account, hosted, day and packed");
    }
    Outbox incoming = Outbox.unpack(packed);
    return new Sending(
        new Address(account),
        hosted,
        Arguments.day(row.get("day")),
        row.get("withdrawn") instanceof byte[] bytes ? Outbox.unpack(bytes) : new Outbox(),
        incoming,
        packed,
        Counts.of(incoming));
  }
}

package io.sendwatch.procedures;

import io.sendwatch.core.Address;
import io.sendwatch.core.outbox.Bundle;
import io.sendwatch.core.outbox.Erasure;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.neo4j.graphdb.Transaction;
import org.neo4j.procedure.Context;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Mode;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.Procedure;
import org.neo4j.procedure.TerminationGuard;

/** {@code sendwatch.messages.without} */
public final class ErasureProcedures {
  @Context public Transaction tx;
  @Context public TerminationGuard guard;

  public record ChangeRow(
      @Description("An outbox for sendwatch.messages.merge.") Map<String, Object> outbox,
      @Description("The messages that it withdraws or rewrites.") long messages,
      @Description("Their deliveries.") long deliveries) {}

  @Procedure(name = "sendwatch.messages.without", mode = Mode.READ)
  @Description("What to merge for a day's mail not to name an account. Forget calls this.")
  public Stream<ChangeRow> without(
      @Name(value = "account", description = Arguments.ACCOUNT) String account,
      @Name(value = "day", description = Arguments.DAY) Object day) {
    Erasure erasure = new Erasure(Arguments.account(account));
    LocalDate date = Arguments.day(day);
    // No relationship leads to an envelope sender, so all of the day's mail has to be read.
    return tx.findNodes(Schema.BUNDLE, "day", date).stream()
        .flatMap(
            bundle -> {
              guard.check();
              List<ChangeRow> rows = new ArrayList<>();
              Bundle.unpack(
                  StoredMail.packed(bundle),
                  (sender, outbox) ->
                      erasure
                          .of(sender, outbox)
                          .forEach(change -> rows.add(row(sender, date, change))));
              return rows.stream();
            });
  }

  private static ChangeRow row(Address sender, LocalDate day, Erasure.Change change) {
    return new ChangeRow(
        Map.of(
            "account", sender.id(),
            "hosted", false,
            "day", day,
            "withdrawn", change.withdrawn().pack(),
            "packed", change.rest().pack()),
        change.withdrawn().size(),
        change.withdrawn().total().count());
  }
}

package io.sendwatch.procedures;

import io.sendwatch.core.Address;
import io.sendwatch.core.Window;
import java.time.LocalDate;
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

/** {@code sendwatch.features.*} */
public final class FeatureProcedures {
  @Context public Transaction tx;
  @Context public TerminationGuard guard;

  public record FeatureRow(
      @Description("The sender's address.") String account,
      @Description("Its features by name; a missing one is absent.")
          Map<String, Object> features) {}

  public record WriteSummary(@Description("The number of Features nodes written.") long accounts) {}

  @Procedure(name = "sendwatch.features.stream", mode = Mode.READ)
  @Description("The features of every sender in a window, ordered by address.")
  public Stream<FeatureRow> stream(
      @Name(value = "day", description = Arguments.DAY) Object day,
      @Name(value = "window", defaultValue = "1", description = Arguments.WINDOW) Long window,
      @Name(value = "senders", defaultValue = "hosted", description = Arguments.SENDERS)
          String senders) {
    return features()
        .senders(Arguments.window(day, window), Arguments.hostedOnly(senders))
        .map(sender -> new FeatureRow(sender.address().id(), sender.features().toMap()));
  }

  @Procedure(name = "sendwatch.features.account", mode = Mode.READ)
  @Description("One account's features; no row if it mailed nobody in the window.")
  public Stream<FeatureRow> account(
      @Name(value = "account", description = Arguments.ACCOUNT) String account,
      @Name(value = "day", description = Arguments.DAY) Object day,
      @Name(value = "window", defaultValue = "1", description = Arguments.WINDOW) Long window) {
    Address address = Arguments.account(account);
    return features().account(address, Arguments.window(day, window)).stream()
        .map(values -> new FeatureRow(address.id(), values.toMap()));
  }

  @Procedure(name = "sendwatch.features.write", mode = Mode.WRITE)
  @Description("Stores a window's features as Features nodes, in place of those stored before.")
  public Stream<WriteSummary> write(
      @Name(value = "day", description = Arguments.DAY) Object day,
      @Name(value = "window", defaultValue = "1", description = Arguments.WINDOW) Long window,
      @Name(value = "senders", defaultValue = "hosted", description = Arguments.SENDERS)
          String senders) {
    FeatureWriter writer = new FeatureWriter(tx, guard::check);
    return Stream.of(
        new WriteSummary(
            writer.write(Arguments.window(day, window), Arguments.hostedOnly(senders))));
  }

  @Procedure(name = "sendwatch.features.writeDays", mode = Mode.WRITE)
  @Description("Stores each of these days' features of hosted senders, reading their history once.")
  public Stream<WriteSummary> writeDays(
      @Name(value = "days", description = "Dates, or text such as '2026-03-15'.")
          List<Object> days) {
    FeatureWriter writer = new FeatureWriter(tx, guard::check);
    long accounts = 0;
    for (LocalDate day : Arguments.days(days)) {
      accounts += writer.write(new Window(day, 1), true);
    }
    return Stream.of(new WriteSummary(accounts));
  }

  private WindowFeatures features() {
    return new WindowFeatures(new StoredMail(tx), guard::check);
  }
}

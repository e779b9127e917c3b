package io.sendwatch.procedures;

import io.sendwatch.core.clusters.ClusterParameters;
import io.sendwatch.core.clusters.SimilarAccounts;
import java.util.stream.Stream;
import org.neo4j.graphdb.Transaction;
import org.neo4j.procedure.Context;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Mode;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.Procedure;
import org.neo4j.procedure.TerminationGuard;

/** {@code sendwatch.similar.*} */
public final class SimilarProcedures {
  private static final String DAYS = "" + ClusterParameters.USUAL_DAYS;
  private static final String LIMIT = "" + SimilarAccounts.USUAL_LIMIT;

  @Context public Transaction tx;
  @Context public TerminationGuard guard;

  public record SimilarRow(
      @Description("The other account's address.") String account,
      @Description("The cosine of the two lists of recipients; 1 if they are the same.")
          double similarity,
      @Description("The number of recipients that both mailed.") long shared,
      @Description("The number of recipients that the other account mailed.") long recipients) {}

  @Procedure(name = "sendwatch.similar.accounts", mode = Mode.READ)
  @Description("The accounts that mail the same list as this one, the most similar first.")
  public Stream<SimilarRow> accounts(
      @Name(value = "account", description = Arguments.ACCOUNT) String account,
      @Name(value = "day", description = Arguments.DAY) Object day,
      @Name(value = "window", defaultValue = DAYS, description = Arguments.WINDOW) Long window,
      @Name(
              value = "limit",
              defaultValue = LIMIT,
              description = "The most accounts to yield, up to " + SimilarAccounts.MAX_LIMIT + ".")
          Long limit) {
    if (limit == null) {
      throw new IllegalArgumentException("limit must be a number, not null");
    }
    WindowMail mail =
        new WindowMail(new StoredMail(tx), Arguments.window(day, window), guard::check);
    return new SimilarAccounts(mail, guard::check)
        .to(Arguments.account(account), SimilarAccounts.checkedLimit(limit)).stream()
            .map(
                other ->
                    new SimilarRow(
                        other.account().id(),
                        other.similarity(),
                        other.shared(),
                        other.recipients()));
  }
}

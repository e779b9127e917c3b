package io.sendwatch.procedures;

import io.sendwatch.core.outbox.Newcomer;
import java.util.List;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Transaction;
import org.neo4j.procedure.Context;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Mode;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.Procedure;

/** {@code sendwatch.accounts.*} */
public final class AccountProcedures {
  @Context public Transaction tx;

  @Procedure(name = "sendwatch.accounts.add", mode = Mode.WRITE)
  @Description(
      "Makes those of these accounts and IPs that are not in the graph. Ingest calls this.")
  public void add(
      @Name(value = "accounts", description = "Packed addresses.") byte[] accounts,
      @Name(value = "ips", description = "IP addresses.") List<String> ips) {
    new Correspondents(tx).add(Newcomer.unpack(accounts), ips);
  }

  @Procedure(name = "sendwatch.accounts.host", mode = Mode.WRITE)
  @Description("Makes accounts hosted ones, on the days they have sent on too. Ingest calls this.")
  public void host(@Name(value = "accounts", description = "Account nodes.") List<Node> accounts) {
    OutboxWriter.host(tx, accounts);
  }
}

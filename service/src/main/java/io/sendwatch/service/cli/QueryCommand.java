package io.sendwatch.service.cli;

import io.sendwatch.service.database.Database;
import io.sendwatch.service.store.ReadOnlyQuery;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(name = "query", description = "Run a read-only Cypher query.")
final class QueryCommand implements Runnable {
  @ParentCommand private Sendwatch app;

  @Parameters(paramLabel = "CYPHER", description = "Such as 'MATCH (a:Account) RETURN count(a)'.")
  private String query;

  @Mixin private TableOptions table;

  @Override
  public void run() {
    if (!app.data().hasStore()) {
      app.terminal()
          .warn(
              "There was no store in "
                  + app.data()
                  + ", so this query sees an empty one. Check --data.");
    }
    try (Database database = app.open(app.data())) {
      ReadOnlyQuery.run(
          database.driver(), query, (columns, rows) -> table.print(app.terminal(), columns, rows));
    }
  }
}

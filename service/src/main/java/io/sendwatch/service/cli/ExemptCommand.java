package io.sendwatch.service.cli;

import io.sendwatch.service.database.Database;
import io.sendwatch.service.store.Exemptions;
import io.sendwatch.service.store.PolicyStore;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "exempt",
    description = "Change and print the list of accounts and domains that no score restricts.")
final class ExemptCommand implements Runnable {
  @ParentCommand private Sendwatch app;
  @Mixin private TableOptions table;

  @Parameters(
      paramLabel = "NAME",
      converter = Name.class,
      description = "An address, or @domain, to add. With none, the list is only printed.")
  private List<String> names = new ArrayList<>();

  @Option(names = "--remove", description = "Take the names off the list instead.")
  private boolean remove;

  @Option(names = "--note", paramLabel = "TEXT", description = "Why they are exempt.")
  private String note = "";

  @Override
  public void run() {
    try (Database database = app.openExisting()) {
      Exemptions exemptions = PolicyStore.of(database.driver()).exemptions();
      for (String name : names) {
        if (remove) {
          exemptions.remove(name);
        } else {
          exemptions.add(name, Sendwatch.user(), note);
        }
        app.audit(remove ? "end exemption" : "exempt", name);
      }
      table.print(
          app.terminal(),
          List.of("name", "author", "at", "note"),
          exemptions.all().stream()
              .map(
                  each ->
                      Arrays.<@Nullable Object>asList(
                          each.name(), each.author(), each.at().toString(), each.note())));
    }
  }

  static final class Name implements ITypeConverter<String> {
    @Override
    public String convert(String text) throws Exception {
      return Sendwatch.converter(Exemptions::checkedName).convert(text);
    }
  }
}

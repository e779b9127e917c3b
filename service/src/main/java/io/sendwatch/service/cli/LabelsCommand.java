package io.sendwatch.service.cli;

import io.sendwatch.core.Address;
import io.sendwatch.core.Words;
import io.sendwatch.service.database.Database;
import io.sendwatch.service.store.Labels;
import io.sendwatch.service.store.ListPrecision;
import io.sendwatch.service.store.Store;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.IDefaultValueProvider;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "labels",
    description = "Export and import the team's labels, and show how precise past lists were.",
    subcommands = {
      LabelsCommand.Export.class,
      LabelsCommand.Import.class,
      LabelsCommand.Precision.class
    })
final class LabelsCommand {
  @ParentCommand private Sendwatch app;

  private <T> T withStore(Function<Store, T> work) {
    try (Database database = app.openExisting()) {
      return work.apply(Store.of(database.driver()));
    }
  }

  @Command(
      name = "export",
      description = "Print the labels as CSV, oldest first.",
      defaultValueProvider = Export.Csv.class)
  static final class Export implements Runnable {
    @ParentCommand private LabelsCommand labels;

    @Option(names = "--undone", description = "Include those that were taken back.")
    private boolean undone;

    @Mixin private TableOptions table;

    @Override
    public void run() {
      List<Labels.Entry> all = labels.withStore(store -> store.labels().all());
      labels.app.audit("export labels", "");
      table.print(
          labels.app.terminal(),
          LabelFile.COLUMNS,
          all.stream().filter(l -> undone || l.undoneAt() == null).map(LabelFile::row));
    }

    static final class Csv implements IDefaultValueProvider {
      @Override
      public @Nullable String defaultValue(ArgSpec argument) {
        return argument instanceof OptionSpec option && option.longestName().equals("--format")
            ? "csv"
            : null;
      }
    }
  }

  @Command(
      name = "import",
      description =
          "Add the labels of a CSV, all or none. Those that are there already count once.")
  static final class Import implements Runnable {
    @ParentCommand private LabelsCommand labels;

    @Parameters(
        paramLabel = "FILE",
        description =
            "With the columns account, day and label, and perhaps until, author, note and at.")
    private Path file;

    @Option(
        names = "--author",
        paramLabel = "NAME",
        description = "For rows that name none. Default: ${DEFAULT-VALUE}.")
    private String author = "import";

    @Mixin private DateOrderOption dates;

    @Override
    public void run() {
      List<Labels.Draft> drafts = LabelFile.read(file, dates.readOptions(), author);
      labels.app.terminal().print(labels.withStore(store -> add(store, drafts)));
    }

    private String add(Store store, List<Labels.Draft> drafts) {
      List<Labels.Draft> fresh = LabelFile.notAmong(drafts, store.labels().all());
      List<Address> unknown =
          store
              .accounts()
              .missing(fresh.stream().map(draft -> draft.label().account()).distinct().toList());
      store.labels().add(fresh);
      labels.app.audit("import labels", Words.count(fresh.size(), "label") + " from " + file);
      if (!unknown.isEmpty()) {
        labels
            .app
            .terminal()
            .warn(
                "The store has no mail of "
                    + Words.count(unknown.size(), "account")
                    + ", such as "
                    + unknown.get(0)
                    + ". Their labels are kept for when it has.");
      }
      return "Added "
          + Words.count(fresh.size(), "label")
          + "; "
          + Words.number(drafts.size() - (long) fresh.size())
          + " there already.";
    }
  }

  @Command(name = "precision", description = "Print how the top of each day's list was labelled.")
  static final class Precision implements Runnable {
    @ParentCommand private LabelsCommand labels;

    @Option(
        names = "--top",
        paramLabel = "N",
        converter = Ranges.ListLength.class,
        description = "The length of the list. Default: ${DEFAULT-VALUE}.")
    private int top = ListPrecision.USUAL_TOP;

    @Mixin private TableOptions table;

    @Override
    public void run() {
      table.print(
          labels.app.terminal(),
          List.of("day", "confirmed", "cleared", "unsure", "precision"),
          ListPrecision.of(labels.withStore(store -> store.labels().all()), top).stream()
              .map(
                  day ->
                      Arrays.asList(
                          day.day().toString(),
                          day.confirmed(),
                          day.cleared(),
                          day.unsure(),
                          day.precision())));
    }
  }
}

package io.sendwatch.service.cli;

import static java.util.Objects.requireNonNullElse;

import io.sendwatch.core.Address;
import io.sendwatch.core.Window;
import io.sendwatch.core.lists.Colour;
import io.sendwatch.core.lists.ListParameters;
import io.sendwatch.service.database.Database;
import io.sendwatch.service.store.Lists;
import io.sendwatch.service.store.Store;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(name = "lists", description = "Print a mailbox's white, black and grey lists.")
final class ListsCommand implements Runnable {
  @ParentCommand private Sendwatch app;

  @Parameters(paramLabel = "ACCOUNT", description = "The mailbox's address.")
  private Address account;

  @Option(
      names = "--alias",
      paramLabel = "ADDRESS",
      description = "Another address of the same owner. Repeats.")
  private List<Address> aliases = new ArrayList<>();

  @Option(
      names = "--whole-store",
      description =
          "All stored mail is this mailbox's, also what does not name it. For an ingested mbox.")
  private boolean wholeStore;

  @Option(
      names = "--messages",
      description = "Print the messages with their lists, to train a content filter on.")
  private boolean messages;

  @Option(
      names = "--only",
      paramLabel = "LIST",
      description = "Print one list: white, black or grey.")
  private @Nullable Colour only;

  @Mixin private LastDayOption day;

  @Option(
      names = "--window",
      paramLabel = "N",
      converter = Ranges.Days.class,
      description =
          "The number of days. Default: "
              + ListParameters.USUAL_DAYS
              + ", or ten years with --whole-store.")
  private @Nullable Integer days;

  @Option(
      names = "--s-min",
      paramLabel = "N",
      converter = Ranges.Count.class,
      description = "Smaller components are grey. Default: ${DEFAULT-VALUE}.")
  private int sMin = (int) ListParameters.PAPER.sMin();

  @Option(
      names = "--k-frac",
      paramLabel = "SHARE",
      description =
          "A component without triangles is grey if more of it is around one address. Default: ${DEFAULT-VALUE}.")
  private double kFrac = ListParameters.PAPER.kFrac();

  @Option(
      names = "--c-min",
      paramLabel = "C",
      description = "Less clustered components are black. Default: ${DEFAULT-VALUE}.")
  private double cMin = ListParameters.PAPER.cMin();

  @Option(
      names = "--c-max",
      paramLabel = "C",
      description = "More clustered components are white. Default: ${DEFAULT-VALUE}.")
  private double cMax = ListParameters.PAPER.cMax();

  @Option(
      names = "--no-split",
      description = "Leave components between the two grey, instead of splitting them.")
  private boolean noSplit;

  @Option(
      names = "--require-mailed",
      description = "A component is white only if the owner mailed somebody in it.")
  private boolean requireMailed;

  @Mixin private TableOptions table;

  @Override
  public void run() {
    ListParameters parameters =
        UsageException.unlessValid(
            () -> new ListParameters(sMin, kFrac, cMin, cMax, !noSplit, requireMailed));
    Lists.Mailbox mailbox = new Lists.Mailbox(account, aliases, wholeStore);
    try (Database database = app.openExisting()) {
      Store store = Store.of(database.driver());
      Window window =
          day.window(
              store,
              requireNonNullElse(days, wholeStore ? Window.MAX_DAYS : ListParameters.USUAL_DAYS));
      store.accounts().require(account);
      aliases.forEach(store.accounts()::require);
      app.terminal()
          .say(
              (wholeStore ? "All mail" : "Mail addressed to " + account)
                  + " from "
                  + window.first()
                  + " to "
                  + window.last()
                  + ".");
      if (messages) {
        printMessages(store.lists().messages(mailbox, window, parameters));
      } else {
        printAddresses(store.lists().addresses(mailbox, window, parameters));
      }
    }
  }

  private void printAddresses(List<Lists.ListedAddress> listed) {
    table.print(
        app.terminal(),
        List.of("address", "list", "reason", "component", "size", "clustering", "max_degree"),
        listed.stream()
            .filter(a -> isWanted(a.list()))
            .map(
                a ->
                    Arrays.asList(
                        a.address(),
                        a.list(),
                        a.reason(),
                        a.component(),
                        a.size(),
                        a.clustering(),
                        a.maxDegree())));
  }

  private void printMessages(List<Lists.ListedMessage> listed) {
    table.print(
        app.terminal(),
        List.of("time", "message", "sender", "list", "verdict"),
        listed.stream()
            .filter(m -> isWanted(m.list()))
            .map(
                m ->
                    Arrays.asList(
                        m.time().toString(), m.message(), m.sender(), m.list(), m.verdict())));
  }

  private boolean isWanted(String list) {
    return only == null || only.word().equals(list);
  }
}

package io.sendwatch.service.cli;

import static java.util.Objects.requireNonNullElse;

import io.sendwatch.core.HostedDomains;
import io.sendwatch.core.Message;
import io.sendwatch.core.SendwatchException;
import io.sendwatch.core.Words;
import io.sendwatch.ingest.Ingest;
import io.sendwatch.ingest.MailReader;
import io.sendwatch.ingest.input.InputFile;
import io.sendwatch.ingest.table.Column;
import io.sendwatch.ingest.table.DeliveryCsvWriter;
import io.sendwatch.simulator.Attack;
import io.sendwatch.simulator.Background;
import io.sendwatch.simulator.Scenario;
import io.sendwatch.simulator.SimulatedLogs;
import io.sendwatch.simulator.Simulation;
import io.sendwatch.simulator.Threat;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "simulate",
    description = {
      "Write mail with attacks in it, and the list of those attacks. Needs no database.",
      "The mail is a made-up site's Postfix and Rspamd logs, or your own logs as a delivery CSV."
    })
final class SimulateCommand implements Callable<Integer> {
  @ParentCommand private Sendwatch app;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      required = true,
      description = "The folder to write to. It must be new or empty.")
  private Path folder;

  @Option(
      names = "--background",
      paramLabel = "FILE",
      arity = "1..*",
      description =
          "Real logs to lay the attacks over, taken to be free of spammers. Needs --domain.")
  private List<Path> background = new ArrayList<>();

  @Option(
      names = "--domain",
      paramLabel = "DOMAIN",
      split = ",",
      converter = SiteOptions.Domain.class,
      description = "A hosted domain of the background. Repeats.")
  private List<String> domains = new ArrayList<>();

  @Option(
      names = "--from",
      paramLabel = "DAY",
      description = "The first day. Default: the background's, else 2026-03-02.")
  private @Nullable LocalDate from;

  @Option(
      names = "--days",
      paramLabel = "N",
      converter = Ranges.Days.class,
      description = "How many. Default: the background's, else 14.")
  private @Nullable Integer days;

  @Option(
      names = "--site",
      paramLabel = "KIND",
      description = "Without a background: provider (default) or company.")
  private Scenario.Site site = Scenario.DEMO.site();

  @Option(
      names = "--users",
      paramLabel = "N",
      converter = Ranges.Users.class,
      description = "Without a background: the number of people. Default: ${DEFAULT-VALUE}.")
  private int users = Scenario.DEMO.users();

  @Option(
      names = "--campaigns",
      paramLabel = "N",
      converter = Ranges.Rate.class,
      description = "How many begin on an average day. Default: ${DEFAULT-VALUE}.")
  private double campaigns = Scenario.DEMO.threat().campaignsPerDay();

  @Option(
      names = "--kinds",
      paramLabel = "KIND",
      split = ",",
      description =
          "Of burst, slow, irregular, throwaway, contacts, ring and botnet. Default: all.")
  private @Nullable Set<Attack.Kind> kinds;

  @Option(
      names = "--filter-catches",
      paramLabel = "SHARE",
      converter = Ranges.Share.class,
      description =
          "The share of campaigns that the filter recognises in the end. Default: ${DEFAULT-VALUE}.")
  private double catches = Threat.Filter.USUAL.catches();

  @Option(
      names = "--filter-misfires",
      paramLabel = "SHARE",
      converter = Ranges.Share.class,
      description = "The share of legitimate messages that it tags. Default: 0.0002.")
  private double misfires = Threat.Filter.USUAL.misfires();

  @Option(names = "--no-filter", description = "Simulate no filter, and so add no verdicts.")
  private boolean noFilter;

  @Option(
      names = "--seed",
      paramLabel = "N",
      converter = Ranges.Count.class,
      description = "The same seed gives the same mail. Default: ${DEFAULT-VALUE}.")
  private int seed = 1;

  @Mixin private ReadingOptions reading;

  @Override
  public Integer call() {
    if (background.isEmpty() != domains.isEmpty()) {
      throw new UsageException("--background and --domain go together");
    }
    Threat threat =
        new Threat(
            campaigns,
            requireNonNullElse(kinds, EnumSet.allOf(Attack.Kind.class)),
            noFilter ? null : new Threat.Filter(catches, misfires));
    try {
      requireEmptyFolder();
      List<Attack> attacks = background.isEmpty() ? invent(threat) : overlay(threat);
      AttackFile.write(attacks, folder.resolve(AttackFile.NAME));
      app.terminal()
          .print(
              "Wrote "
                  + (background.isEmpty() ? "mail.log, rspamd.log" : "mail.csv")
                  + " and "
                  + AttackFile.NAME
                  + " to "
                  + folder
                  + ": "
                  + Words.count(attacks.size(), "account-day")
                  + " of spamming, "
                  + Words.number(attacks.stream().filter(Attack::tagged).count())
                  + " of them tagged.");
      return 0;
    } catch (IOException | UncheckedIOException e) {
      throw new SendwatchException(folder + " cannot be written to: " + e.getMessage(), e);
    }
  }

  private void requireEmptyFolder() throws IOException {
    if (Files.exists(folder)) {
      try (Stream<Path> files = Files.list(folder)) {
        if (files.findAny().isPresent()) {
          throw new SendwatchException(
              folder + " has files in it. Name a new folder, so that none is overwritten.");
        }
      }
    }
  }

  private List<Attack> invent(Threat threat) throws IOException {
    Scenario scenario =
        new Scenario(
            seed,
            site,
            users,
            requireNonNullElse(from, Scenario.DEMO.firstDay()),
            requireNonNullElse(days, Scenario.DEMO.days()),
            threat);
    return SimulatedLogs.write(scenario, Files.createDirectories(folder)).attacks();
  }

  private List<Attack> overlay(Threat threat) throws IOException {
    Background real = readBackground();
    Set<Column> columns = EnumSet.allOf(Column.class);
    if (!real.hasLogins()) {
      columns.remove(Column.AUTH_USER);
    }
    List<Attack> attacks = new ArrayList<>();
    Path file = Files.createDirectories(folder).resolve("mail.csv");
    try (DeliveryCsvWriter csv = new DeliveryCsvWriter(Files.newBufferedWriter(file), columns)) {
      Simulation.overlay(
          real,
          threat,
          seed,
          day -> {
            day.messages().forEach(csv::write);
            attacks.addAll(day.attacks());
          });
    }
    return attacks;
  }

  private Background readBackground() {
    List<InputFile> files = FileOptions.at(background);
    HostedDomains hosted = new HostedDomains(domains);
    try (MailReader reader = new MailReader(files, reading.get())) {
      Ingest.requireSenderIn(hosted, reader);
    }
    try (MailReader reader = new MailReader(files, reading.get())) {
      NavigableMap<LocalDate, List<Message>> all =
          Background.of(hosted, Stream.generate(reader::next).takeWhile(Objects::nonNull)).days();
      reader.report().warnings().forEach(app.terminal()::warn);
      LocalDate first = requireNonNullElse(from, all.firstKey());
      Background chosen =
          new Background(
              hosted,
              all.subMap(first, true, days == null ? LocalDate.MAX : first.plusDays(days), false));
      if (chosen.days().isEmpty()) {
        throw new SendwatchException(
            "The background has no mail on those days. It has "
                + all.firstKey()
                + " to "
                + all.lastKey()
                + ".");
      }
      return chosen;
    }
  }
}

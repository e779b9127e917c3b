package io.sendwatch.service.cli;

import io.sendwatch.core.Address;
import io.sendwatch.core.SendwatchException;
import io.sendwatch.core.Timings;
import io.sendwatch.core.Window;
import io.sendwatch.ingest.input.ReadOptions;
import io.sendwatch.ingest.table.Column;
import io.sendwatch.service.database.DataDirectory;
import io.sendwatch.service.database.Database;
import io.sendwatch.service.team.AuditLog;
import io.sendwatch.service.team.Role;
import io.sendwatch.service.team.Team;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.neo4j.driver.exceptions.ServiceUnavailableException;
import org.neo4j.driver.exceptions.SessionExpiredException;
import org.neo4j.driver.exceptions.TransientException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.TypeConversionException;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point. Exit status: 0 done, 1 failed, 2 wrong usage. */
@Command(
    name = "sendwatch",
    description = "Finds the accounts that spam through an email provider, from its mail logs.",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    sortOptions = false,
    versionProvider = Sendwatch.Version.class,
    subcommands = {
      DemoCommand.class,
      RunCommand.class,
      ParseCommand.class,
      IngestCommand.class,
      FeaturesCommand.class,
      RankCommand.class,
      LoadCommand.class,
      SuspectsCommand.class,
      LabelsCommand.class,
      ModelsCommand.class,
      EvaluateCommand.class,
      SimulateCommand.class,
      ListsCommand.class,
      ClustersCommand.class,
      CorrectionsCommand.class,
      SimilarCommand.class,
      QueryCommand.class,
      ServeCommand.class,
      PruneCommand.class,
      ForgetCommand.class,
      UsersCommand.class,
      ReleaseCommand.class,
      ExemptCommand.class,
      MapTokenCommand.class,
      PasswordCommand.class,
      TokensCommand.class,
      AuditCommand.class,
      TokenCommand.class
    })
public final class Sendwatch {
  @Option(
      names = "--data",
      paramLabel = "DIR",
      scope = ScopeType.INHERIT,
      defaultValue = "${env:SENDWATCH_DATA}",
      description = "The data directory. Default: SENDWATCH_DATA, else ~/.local/share/sendwatch.")
  private @Nullable Path data;

  private final Terminal terminal;

  private Sendwatch(Terminal terminal) {
    this.terminal = terminal;
  }

  public static void main(String[] args) {
    // Neo4j brings a second SLF4J provider, which would send the web server's warnings nowhere.
    System.setProperty("slf4j.provider", "org.slf4j.simple.SimpleServiceProvider");
    System.setProperty("slf4j.internal.verbosity", "WARN");
    Terminal terminal = Terminal.standard();
    int status = run(terminal, args);
    if (System.getenv("SENDWATCH_TIMINGS") != null) {
      Timings.lines().forEach(terminal::say);
    }
    System.exit(status);
  }

  static int run(Terminal terminal, String... args) {
    return new CommandLine(new Sendwatch(terminal))
        .setOut(new PrintWriter(terminal.out(), true))
        .setErr(terminal.err())
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .registerConverter(LocalDate.class, converter(Window::parseDay))
        .registerConverter(Role.class, converter(Role::of))
        .registerConverter(Address.class, converter(Address::of))
        .registerConverter(ZoneId.class, converter(ReadOptions::parseZone))
        .registerConverter(Column.class, converter(Column::withHeader))
        .registerConverter(Charset.class, converter(Sendwatch::encoding))
        .setParameterExceptionHandler((e, arguments) -> wrongUsage(terminal, e))
        .setExecutionExceptionHandler((e, command, parsed) -> failed(terminal, command, e))
        .execute(args);
  }

  Terminal terminal() {
    return terminal;
  }

  /** The directory that the user chose, or else the usual one of this name. */
  DataDirectory data(String usualName) {
    if (data != null && !data.toString().isEmpty()) {
      return new DataDirectory(data);
    }
    String home =
        Objects.requireNonNullElse(System.getenv("HOME"), System.getProperty("user.home"));
    String base = Objects.requireNonNullElse(System.getenv("XDG_DATA_HOME"), "");
    return new DataDirectory(Path.of(base.isEmpty() ? home + "/.local/share" : base, usualName));
  }

  DataDirectory data() {
    return data("sendwatch");
  }

  /** The data directory of a command that has nothing to do without a store. */
  DataDirectory existingData() {
    if (!data().hasStore()) {
      throw new SendwatchException(
          "There is no store in " + data() + ". Check --data, or start one with ingest or run.");
    }
    return data();
  }

  Team team() {
    return Team.of(existingData());
  }

  /** Records in the audit log what a command does. */
  void audit(String action, String detail) {
    new AuditLog(data().auditFile()).add(user(), "", action, detail);
  }

  /** Who runs the command, in a form that no user of the UI can have. */
  static String user() {
    return "shell:" + System.getProperty("user.name");
  }

  Database open(DataDirectory directory) {
    return Database.open(directory, terminal::say);
  }

  /** Shows the message of a parser's IllegalArgumentException as it is. */
  static <T> ITypeConverter<T> converter(Function<String, T> parser) {
    return text -> {
      try {
        return parser.apply(text);
      } catch (IllegalArgumentException e) {
        throw new TypeConversionException(e.getMessage());
      }
    };
  }

  private static Charset encoding(String name) {
    if (!name.matches("\\w[\\w.:+-]*") || !Charset.isSupported(name)) {
      throw new IllegalArgumentException(
          "'" + name + "' is not an encoding such as UTF-8 or windows-1251");
    }
    return Charset.forName(name);
  }

  private static int wrongUsage(Terminal terminal, ParameterException e) {
    CommandLine command = e.getCommandLine();
    if (command.getParent() == null && !(e instanceof UnmatchedArgumentException)) {
      command.usage(terminal.err());
    } else {
      terminal.say(
          "sendwatch: "
              + e.getMessage()
              + ". See "
              + command.getCommandSpec().qualifiedName()
              + " --help.");
    }
    return CommandLine.ExitCode.USAGE;
  }

  private static int failed(Terminal terminal, CommandLine command, Exception e) {
    Throwable cause = e instanceof UncheckedIOException ? e.getCause() : e;
    if (cause instanceof IOException && "Broken pipe".equals(cause.getMessage())) {
      // Whoever reads our output, such as head, has seen enough.
      return CommandLine.ExitCode.OK;
    }
    if (e instanceof UsageException) {
      return wrongUsage(terminal, new ParameterException(command, e.getMessage()));
    }
    if (isExiting()) {
      terminal.say(
          "sendwatch: Interrupted. What was stored is whole; run the command again to finish.");
    } else if (e instanceof SendwatchException) {
      terminal.say("sendwatch: " + e.getMessage());
    } else if (e instanceof TransientException failure && failure.code().contains("OutOfMemory")) {
      terminal.say(
          "sendwatch: A day is too large for the database's memory. Give the command that runs it more, as with SENDWATCH_HEAP=12g.");
    } else if (e instanceof ServiceUnavailableException || e instanceof SessionExpiredException) {
      terminal.say("sendwatch: The command that ran the database has stopped. Run this one again.");
    } else {
      terminal.say(
          "sendwatch: Failed unexpectedly: " + cause + ". Set SENDWATCH_DEBUG=1 for the details.");
    }
    if (System.getenv("SENDWATCH_DEBUG") != null) {
      e.printStackTrace(terminal.err());
    }
    return CommandLine.ExitCode.SOFTWARE;
  }

  /** After Ctrl-C the database stops under the running command, which is no failure of its own. */
  private static boolean isExiting() {
    try {
      Runtime.getRuntime().removeShutdownHook(new Thread(() -> {}));
      return false;
    } catch (IllegalStateException exiting) {
      return true;
    }
  }

  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"Sendwatch " + Sendwatch.class.getPackage().getImplementationVersion()};
    }
  }
}

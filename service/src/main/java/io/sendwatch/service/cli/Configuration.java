package io.sendwatch.service.cli;

import static java.util.Objects.requireNonNull;

import io.sendwatch.core.SendwatchException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/**
 * Completes a command line from the environment, and then from the configuration file. The settings
 * are the options of {@code serve}, and each reaches every command that shares it.
 */
final class Configuration {
  static final String OPTION = "--config";

  /** Java has started by now, so the launcher reads this one. */
  private static final String HEAP = "heap";

  private final CommandLine root;
  private final Map<String, String> environment;
  private final Map<String, OptionSpec> settable = new HashMap<>();

  Configuration(CommandLine root, Map<String, String> environment) {
    this.root = root;
    this.environment = environment;
    for (OptionSpec option :
        requireNonNull(root.getSubcommands().get("serve")).getCommandSpec().options()) {
      if (!option.usageHelp() && !option.versionHelp() && !option.longestName().equals(OPTION)) {
        settable.put(option.longestName().substring(2), option);
      }
    }
  }

  /** The file that the flag names, or else the environment. */
  static Optional<Path> file(@Nullable String flag, Map<String, String> environment) {
    return Optional.of(flag != null ? flag : environment.getOrDefault("SENDWATCH_CONFIG", ""))
        .filter(name -> !name.isEmpty())
        .map(Path::of);
  }

  /** Parses the arguments with the settings that they leave open. */
  ParseResult parse(String... given) {
    ParseResult first = root.parseArgs(given);
    List<ParseResult> commands =
        Stream.iterate(first, Objects::nonNull, ParseResult::subcommand).toList();
    CommandLine last = commands.get(commands.size() - 1).commandSpec().commandLine();
    if (last.getParent() == null
        || commands.stream()
            .anyMatch(
                command -> command.isUsageHelpRequested() || command.isVersionHelpRequested())) {
      return first;
    }
    List<Setting> settings;
    try {
      settings = settingsOf(last, commands);
    } catch (UsageException | SendwatchException e) {
      throw new ParameterException(last, e.getMessage());
    }
    List<String> arguments = new ArrayList<>(List.of(given));
    // At the end, since an option that takes several values would take the files after it too.
    int end = arguments.contains("--") ? arguments.indexOf("--") : arguments.size();
    arguments.addAll(end, settings.stream().map(setting -> setting.argument(environment)).toList());
    try {
      return settings.isEmpty() ? first : root.parseArgs(arguments.toArray(String[]::new));
    } catch (ParameterException e) {
      String source =
          settings.stream()
              .filter(
                  setting -> String.valueOf(e.getMessage()).contains("'--" + setting.name() + "'"))
              .map(Setting::source)
              .collect(Collectors.joining(" and "));
      throw new ParameterException(last, source + ": " + e.getMessage());
    }
  }

  private List<Setting> settingsOf(CommandLine command, List<ParseResult> parsed) {
    // The demo's simulated mail must not reach the real site's graph, webhooks or mail servers.
    List<Setting> inFile =
        command.getCommand() instanceof DemoCommand ? List.of() : readFile(parsed);
    List<Setting> settings = new ArrayList<>();
    settable.forEach(
        (name, option) -> {
          OptionSpec own = command.getCommandSpec().findOption(option.longestName());
          if (own != null
              && own.userObject().equals(option.userObject())
              && parsed.stream().noneMatch(each -> each.hasMatchedOption(option.longestName()))) {
            Setting.inEnvironment(name, environment)
                .ifPresentOrElse(
                    settings::add,
                    () ->
                        inFile.stream()
                            .filter(line -> line.name().equals(name) && !line.value().isEmpty())
                            .forEach(settings::add));
          }
        });
    return settings;
  }

  private List<Setting> readFile(List<ParseResult> parsed) {
    String flag =
        parsed.stream()
            .filter(each -> each.hasMatchedOption(OPTION))
            .map(each -> each.matchedOptionValue(OPTION, ""))
            .findAny()
            .orElse(null);
    Set<String> known = new HashSet<>(settable.keySet());
    known.add(HEAP);
    return file(flag, environment).map(file -> Setting.inFile(file, known)).orElse(List.of());
  }
}

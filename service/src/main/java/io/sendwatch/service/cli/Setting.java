package io.sendwatch.service.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * An option's value that does not come from the command line.
 *
 * @param name the option's, without its dashes
 * @param source where it was found, for messages
 */
record Setting(String name, String value, String source) {
  private static final Pattern LINE =
      Pattern.compile("([A-Za-z][\\w-]*)\\s*=\\s*(\"[^\"]*\"|'[^']*'|.*?)(?:(?<=\\s)#.*|\\s+#.*)?");

  /** The lines of a configuration file. A wrong one is not repeated, since it may hold a secret. */
  static List<Setting> inFile(Path file, Set<String> known) {
    List<Setting> settings = new ArrayList<>();
    List<String> lines = TextFile.lines(file);
    for (int i = 0; i < lines.size(); i++) {
      // A line that was copied from a web page may have no-break spaces.
      String text = lines.get(i).replace('\u00a0', ' ').strip();
      if (text.isEmpty() || text.startsWith("#")) {
        continue;
      }
      String source = file + ", line " + (i + 1);
      Matcher line = LINE.matcher(text);
      if (!line.matches()) {
        throw new UsageException(source + " is not of the form name = value");
      }
      if (!known.contains(line.group(1))) {
        throw new UsageException(
            source
                + ": there is no setting "
                + line.group(1)
                + ". Settings are named as the options of serve, without the leading dashes");
      }
      settings.add(
          new Setting(line.group(1), line.group(2).replaceFirst("^([\"'])(.*)\\1$", "$2"), source));
    }
    return settings;
  }

  /** From {@code SENDWATCH_TLS_KEY} for {@code tls-key}, and so on. */
  static Optional<Setting> inEnvironment(String name, Map<String, String> environment) {
    String variable = "SENDWATCH_" + name.toUpperCase(Locale.ROOT).replace('-', '_');
    return Optional.ofNullable(environment.get(variable))
        .filter(value -> !value.isEmpty())
        .map(value -> new Setting(name, value, variable));
  }

  /** With the home folder for a leading {@code ~/}, as a shell would have it. */
  String argument(Map<String, String> environment) {
    return "--"
        + name
        + "="
        + (value.startsWith("~/") ? StoreOptions.home(environment) + value.substring(1) : value);
  }
}

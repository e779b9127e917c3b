package io.sendwatch.service.cli;

import io.sendwatch.core.SendwatchException;
import io.sendwatch.service.database.DataDirectory;
import io.sendwatch.service.database.Neo4jServer;
import io.sendwatch.service.database.PageCache;
import io.sendwatch.service.database.StoreLocation;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** Where the site is. Every command takes these. */
final class StoreOptions {
  static final String PASSWORD_VARIABLE = "SENDWATCH_NEO4J_PASSWORD";

  @Option(
      names = "--data",
      paramLabel = "DIR",
      scope = ScopeType.INHERIT,
      description = "The data directory. Default: SENDWATCH_DATA, else ~/.local/share/sendwatch.")
  private String data = "";

  @Option(
      names = "--neo4j",
      paramLabel = "URI",
      scope = ScopeType.INHERIT,
      description = "Keep the graph on your own Neo4j 5.26 server, and not in the data directory.")
  private String server = "";

  @Option(
      names = "--neo4j-user",
      paramLabel = "NAME",
      scope = ScopeType.INHERIT,
      description = "That server's user. Default: neo4j.")
  private String user = "neo4j";

  @Option(
      names = "--neo4j-password-file",
      paramLabel = "FILE",
      scope = ScopeType.INHERIT,
      description = "A file with its password, unless " + PASSWORD_VARIABLE + " has it.")
  private @Nullable Path passwordFile;

  @Option(
      names = "--page-cache",
      paramLabel = "SIZE",
      scope = ScopeType.INHERIT,
      description = "Memory for the graph, such as 8g. Default: half of what the heap leaves.")
  private @Nullable PageCache cache;

  /** The directory that the user chose, or else the usual one of this name. */
  DataDirectory data(String usualName, Map<String, String> environment) {
    if (!data.isEmpty()) {
      return new DataDirectory(Path.of(data));
    }

    String base = environment.getOrDefault("XDG_DATA_HOME", "");
    return new DataDirectory(
        Path.of(base.isEmpty() ? home(environment) + "/.local/share" : base, usualName));
  }

  StoreLocation location(DataDirectory directory, Map<String, String> environment) {
    return new StoreLocation(
        directory,
        server.isEmpty()
            ? null
            : UsageException.unlessValid(
                () -> new Neo4jServer(server, user, password(environment))),
        cache != null ? cache : PageCache.usual());
  }

  static String home(Map<String, String> environment) {
    return environment.getOrDefault("HOME", System.getProperty("user.home"));
  }

  Optional<Path> passwordFile() {
    return Optional.ofNullable(passwordFile);
  }

  private String password(Map<String, String> environment) {
    String given = environment.getOrDefault(PASSWORD_VARIABLE, "");
    if (!given.isEmpty() || passwordFile == null) {
      return given;
    }
    return TextFile.lines(passwordFile).stream()
        .filter(line -> !line.isBlank())
        .findFirst()
        .orElseThrow(() -> new SendwatchException(passwordFile + " has no password in it."));
  }
}

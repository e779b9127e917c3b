package io.sendwatch.service.database;

import io.sendwatch.core.SendwatchException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;

/**
 * The folder that holds one site's graph and its secrets. What is put in it is its owner's alone.
 */
public record DataDirectory(Path path) {

  public DataDirectory {
    path = path.toAbsolutePath().normalize();
  }

  /** The UI's password hashes. They are not in the graph, which every analyst can query. */
  public Path usersFile() {
    return path.resolve("users");
  }

  /** The hash of the log shippers' token. */
  public Path tokenFile() {
    return path.resolve("ingest-token");
  }

  /** The hashes of the API's tokens. */
  public Path apiTokensFile() {
    return path.resolve("api-tokens");
  }

  /** Who did what. */
  public Path auditFile() {
    return path.resolve("audit.jsonl");
  }

  /** The hash of the token with which mail servers read scores. */
  public Path mapTokenFile() {
    return path.resolve("map-token");
  }

  /** The key that signs webhooks. */
  public Path webhookSecretFile() {
    return path.resolve("webhook-secret");
  }

  /** What ingest keeps between runs, and uploads while they are read. */
  public Path journals() {
    return path.resolve("journal");
  }

  /** Named after the graph, so that one graph never takes another's files as already read. */
  public Path journal(String storeId) {
    return journals().resolve(storeId);
  }

  public boolean hasStore() {
    return Files.isDirectory(neo4jHome().resolve("data"));
  }

  Path neo4jHome() {
    return path.resolve("neo4j");
  }

  Path passwordFile() {
    return path.resolve("neo4j-password");
  }

  /** Exists while the database runs, and holds its Bolt URI. */
  Path addressFile() {
    return path.resolve("neo4j-address");
  }

  Path lockFile() {
    return path.resolve("lock");
  }

  void create() {
    try {
      for (Path folder : List.of(neo4jHome(), journals())) {
        Files.createDirectories(
            folder,
            PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
      }
    } catch (IOException e) {
      throw new SendwatchException(
          path
              + " cannot be used for data: it must be a folder that this user may write to. Choose another with --data.",
          e);
    }
  }

  @Override
  public String toString() {
    return path.toString();
  }
}

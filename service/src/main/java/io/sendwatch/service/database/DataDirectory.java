package io.sendwatch.service.database;

import io.sendwatch.core.SendwatchException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Optional;

/**
 * The folder that holds one site's graph and its secrets. What is put in it is its owner's alone.
 */
public record DataDirectory(Path path) {

  /** Ingest and ranking leave this much of the disk to labels, and to Neo4j's next checkpoint. */
  private static final long RESERVE = 256 << 20;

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

  /** Holds the number of the {@link StoreFormat}. */
  public Path formatFile() {
    return path.resolve("format");
  }

  /** The files that say who may use the site and what they did. Each may be absent. */
  public List<Path> teamFiles() {
    return List.of(
        usersFile(),
        apiTokensFile(),
        tokenFile(),
        mapTokenFile(),
        webhookSecretFile(),
        auditFile());
  }

  /** Whether one of its entries holds secrets or mail. */
  public boolean isPrivate(Path entry) {
    return teamFiles().contains(entry)
        || List.of(neo4jHome(), journals(), passwordFile()).contains(entry);
  }

  /** Neo4j's own data directory. */
  public Path graphFolder() {
    return neo4jHome().resolve("data");
  }

  public boolean hasStore() {
    return Files.isDirectory(graphFolder());
  }

  /** Fails if using the directory would harm it. */
  public void requireUsable() {
    // Root could, and would leave files that the owner then cannot write.
    String owner = ownerOf(journals());
    if (System.getProperty("user.name").equals("root")
        && !owner.isEmpty()
        && !owner.equals("root")) {
      throw new SendwatchException(
          path
              + " belongs to "
              + owner
              + ". Run this as that user, as with sudo -u "
              + owner
              + ".");
    }
    if (Files.isDirectory(path) && !Files.isExecutable(path)) {
      throw new SendwatchException(
          path
              + " is closed to this user. Run this as "
              + ownerOf(path)
              + ", or choose another with --data.");
    }
    StoreFormat.requireKnown(StoreFormat.of(this), path.toString());
  }

  /** The bytes that can still be written to its disk. */
  public long room() {
    return path.toFile().getUsableSpace();
  }

  /** What to tell the operator, if the disk is as good as full. */
  public Optional<String> lackOfRoom() {
    long room = room();
    return Files.isDirectory(path) && room < RESERVE
        ? Optional.of(
            "The disk of %s is full: %d MB are free, and Sendwatch needs %d. What was stored is whole. Make room, then try again."
                .formatted(path, room >> 20, RESERVE >> 20))
        : Optional.empty();
  }

  /** Stops work that would take the last of the disk. */
  public void requireRoom() {
    lackOfRoom()
        .ifPresent(
            lack -> {
              throw new SendwatchException(lack);
            });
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

  /** Makes it, unless it is there. */
  public void create() {
    requireUsable();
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

  /** Empty if there is no such file. */
  private static String ownerOf(Path file) {
    try {
      return Files.getOwner(file).getName();
    } catch (IOException absent) {
      return "";
    }
  }

  @Override
  public String toString() {
    return path.toString();
  }
}

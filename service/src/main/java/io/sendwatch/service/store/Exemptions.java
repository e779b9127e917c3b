package io.sendwatch.service.store;

import io.sendwatch.core.Address;
import io.sendwatch.core.HostedDomains;
import io.sendwatch.core.SendwatchException;
import java.time.Instant;
import java.util.List;
import java.util.Map;

/** The accounts and domains that no score restricts. */
public final class Exemptions {
  private final Cypher cypher;

  Exemptions(Cypher cypher) {
    this.cypher = cypher;
  }

  /**
   * An entry of the exempt list.
   *
   * @param name an address, or a domain with {@code @} in front
   */
  public record Exemption(String name, String author, String note, Instant at) {}

  /** A name as the list spells it, or an IllegalArgumentException that says what is wrong. */
  public static String checkedName(String written) {
    String name = written.strip();
    if (name.startsWith("@")) {
      return "@" + HostedDomains.checkedName(name);
    }
    if (!name.matches("\\S+@[^@\\s]+")) {
      throw new IllegalArgumentException(
          "'" + written + "' is neither an address nor a domain such as @example.com");
    }
    return Address.of(name).id();
  }

  /** Adds a {@linkplain #checkedName checked name}, or replaces its entry. */
  public void add(String name, String author, String note) {
    cypher.write(
        Cypher.NEXT_REVISION
            + "MERGE (e:Exemption {name: $name}) SET e.author = $author, e.note = $note, e.at = datetime()",
        Map.of("name", name, "author", author, "note", Notes.checked(note)));
  }

  /** Fails if the name is not on the list. */
  public void remove(String name) {
    String statement = "MATCH (e:Exemption {name: $name}) DELETE e RETURN revision";
    if (cypher.write(Cypher.NEXT_REVISION + statement, Map.of("name", name)).isEmpty()) {
      throw new SendwatchException(name + " is not on the exempt list.");
    }
  }

  /** In order of name. */
  public List<Exemption> all() {
    return cypher.read(
        "MATCH (e:Exemption) RETURN e.name, e.author, e.note, e.at ORDER BY e.name",
        Map.of(),
        row ->
            new Exemption(
                row.get(0).asString(),
                row.get(1).asString(),
                row.get(2).asString(),
                row.get(3).asZonedDateTime().toInstant()));
  }
}

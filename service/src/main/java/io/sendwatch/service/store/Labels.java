package io.sendwatch.service.store;

import io.sendwatch.core.Address;
import io.sendwatch.core.LabelKind;
import io.sendwatch.core.SendwatchException;
import io.sendwatch.ranking.Label;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.neo4j.driver.Record;

/**
 * Analysts' labels. They are only ever added: of an account's labels for a day, the last stands.
 */
public final class Labels {
  private final Cypher cypher;

  Labels(Cypher cypher) {
    this.cypher = cypher;
  }

  /** A label, with who gave it and when. */
  public record Entry(LocalDate day, String kind, String author, String note, Instant at) {}

  /** Adds a label, and marks its day as changed so that the next ranking learns from it. */
  public void add(Label label, String author, String note) {
    List<Record> added =
        cypher.write(
            Cypher.NEXT_REVISION
                + """
                MATCH (a:Account {id: $account}), (day:Day {date: $day})
                SET day.revision = revision
                CREATE (a)-[:LABELLED]->(l:Label {day: $day, kind: $kind, author: $author, note: $note,
                                                  at: datetime(), revision: revision})
                RETURN l.revision
                """,
            Map.of(
                "account",
                label.account().id(),
                "day",
                label.day(),
                "kind",
                label.kind().word(),
                "author",
                author,
                "note",
                note));
    if (added.isEmpty()) {
      throw new SendwatchException("A label needs a known account and a day with mail.");
    }
  }

  /** The label that stands for each labelled account and day. */
  public List<Label> standing() {
    return cypher.read(
        """
        MATCH (a:Account)-[:LABELLED]->(l:Label)
        WITH a, l ORDER BY l.revision
        RETURN a.id AS account, l.day AS day, last(collect(l.kind)) AS kind
        """,
        Map.of(),
        row ->
            new Label(
                new Address(row.get("account").asString()),
                row.get("day").asLocalDate(),
                LabelKind.of(row.get("kind").asString())));
  }

  /** Every label that an account was given, newest first. */
  public List<Entry> of(Address account) {
    return cypher.read(
        """
        MATCH (:Account {id: $account})-[:LABELLED]->(l:Label)
        RETURN l.day AS day, l.kind AS kind, l.author AS author, l.note AS note, l.at AS at
        ORDER BY l.revision DESC
        """,
        Map.of("account", account.id()),
        row ->
            new Entry(
                row.get("day").asLocalDate(),
                row.get("kind").asString(),
                row.get("author").asString(),
                row.get("note").asString(),
                row.get("at").asZonedDateTime().toInstant()));
  }
}

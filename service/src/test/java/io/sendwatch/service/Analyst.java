package io.sendwatch.service;

import static org.assertj.core.api.Assertions.assertThat;

import io.sendwatch.service.database.DataDirectory;
import io.sendwatch.service.team.Role;
import io.sendwatch.service.team.Team;
import io.sendwatch.service.web.Client;
import java.net.URI;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import org.neo4j.driver.Driver;

/** Labels accounts through the API, and remembers which labels were acknowledged. */
record Analyst(Client client, List<String> acknowledged) {
  Analyst(Launcher.Running server, Path data) throws Exception {
    this(
        Client.of(URI.create(server.url()))
            .withToken(
                Team.of(new DataDirectory(data))
                    .tokens()
                    .add("analyst", Role.ANALYST, null, "test")),
        new CopyOnWriteArrayList<>());
  }

  Client.Answer label(String account, LocalDate day) {
    String note = UUID.randomUUID() + " " + "long ".repeat(200).strip();
    Client.Answer answer =
        client.post(
            "/api/labels",
            Map.of(
                "accounts",
                List.of(account),
                "day",
                day.toString(),
                "label",
                "unsure",
                "note",
                note));
    if (answer.response().statusCode() < 300) {
      acknowledged.add(note);
    }
    return answer;
  }

  void assertNoLabelIsLost(Driver graph) {
    assertThat(Bolt.column(graph, "MATCH (:Account)-[:LABELLED]->(l:Label) RETURN l.note"))
        .doesNotHaveDuplicates()
        .containsAll(acknowledged);
  }
}

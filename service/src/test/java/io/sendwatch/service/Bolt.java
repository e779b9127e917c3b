package io.sendwatch.service;

import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.neo4j.driver.AuthTokens;
import org.neo4j.driver.Config;
import org.neo4j.driver.Driver;
import org.neo4j.driver.GraphDatabase;
import org.neo4j.driver.Logging;

/** Looks into a graph directly, beside the process that runs it. */
public final class Bolt {
  private Bolt() {}

  /** Waits until a process runs the graph of this data directory. */
  static Driver to(Path data) throws Exception {
    Path address = data.resolve("neo4j-address");
    Programs.eventually(
        () ->
            new Socket(
                    InetAddress.getLoopbackAddress(),
                    URI.create(Files.readString(address).strip()).getPort())
                .close());
    return to(
        Files.readString(address).strip(),
        Files.readString(data.resolve("neo4j-password")).strip());
  }

  static Driver to(String uri, String password) {
    return GraphDatabase.driver(
        uri,
        AuthTokens.basic("neo4j", password),
        Config.builder().withLogging(Logging.none()).withTelemetryDisabled(true).build());
  }

  /** The first column of a statement's result, as text. */
  public static List<String> column(Driver graph, String statement) {
    return graph.executableQuery(statement).execute().records().stream()
        .map(row -> String.valueOf(row.get(0).asObject()))
        .toList();
  }
}

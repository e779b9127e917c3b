package io.sendwatch.service.database;

import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.neo4j.driver.AuthToken;
import org.neo4j.driver.Config;
import org.neo4j.driver.Driver;
import org.neo4j.driver.GraphDatabase;
import org.neo4j.driver.Logging;
import org.neo4j.driver.Record;
import org.neo4j.driver.Value;
import org.neo4j.driver.exceptions.Neo4jException;

/** Connects to Neo4j, wherever it runs, and runs the single statements of setting a graph up. */
final class Drivers {
  private Drivers() {}

  /**
   * Fails unless the server answers and takes the login.
   *
   * @param retryFor how long a transaction is tried again after a deadlock or a lost connection
   */
  static Driver connect(URI uri, AuthToken login, Duration retryFor) {
    Config config =
        Config.builder()
            .withLogging(Logging.none())
            .withTelemetryDisabled(true)
            .withEventLoopThreads(2)
            .withConnectionTimeout(10, TimeUnit.SECONDS)
            // A firewall may have dropped a connection that was idle.
            .withConnectionLivenessCheckTimeout(1, TimeUnit.MINUTES)
            .withMaxTransactionRetryTime(retryFor.toSeconds(), TimeUnit.SECONDS)
            .build();
    Driver driver = GraphDatabase.driver(uri, login, config);
    try {
      driver.verifyConnectivity();
    } catch (Neo4jException e) {
      driver.close();
      throw e;
    }
    return driver;
  }

  static List<Record> rows(Driver graph, String statement) {
    return graph.executableQuery(statement).execute().records();
  }

  /** The first column of the first row. */
  static Value value(Driver graph, String statement) {
    return rows(graph, statement).get(0).get(0);
  }
}

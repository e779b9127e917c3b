package io.sendwatch.procedures;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sendwatch.core.Delivery;
import io.sendwatch.core.Message;
import io.sendwatch.core.Origin;
import io.sendwatch.core.Outcome;
import io.sendwatch.core.Verdict;
import io.sendwatch.core.outbox.Outbox;
import io.sendwatch.core.outbox.SentMessage;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.neo4j.configuration.GraphDatabaseInternalSettings;
import org.neo4j.configuration.GraphDatabaseSettings;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.harness.Neo4j;
import org.neo4j.harness.Neo4jBuilder;
import org.neo4j.harness.Neo4jBuilders;

/** One real Neo4j for all procedure tests, with our schema, hosting the domain {@code in}. */
final class TestGraph {
  static final LocalDate DAY = LocalDate.of(2026, 3, 10);

  static final String MERGE = "CALL sendwatch.messages.merge($outboxes)";

  private static final Neo4j NEO4J = start();

  /** A message, so many seconds after {@link #DAY} begins. */
  record Mail(String id, long second, String from, String ip, List<Delivery> deliveries) {
    static Mail of(String id, long second, String from, String ip, String... to) {
      return new Mail(
          id,
          second,
          from,
          ip,
          Stream.of(to).map(r -> new Delivery(r, Outcome.DELIVERED, Verdict.HAM)).toList());
    }

    Instant time() {
      return DAY.atStartOfDay(ZoneOffset.UTC).toInstant().plusSeconds(second);
    }

    LocalDate day() {
      return LocalDate.ofInstant(time(), ZoneOffset.UTC);
    }
  }

  private TestGraph() {}

  static GraphDatabaseService database() {
    return NEO4J.defaultDatabaseService();
  }

  static void clear() {
    query("MATCH (n) WHERE NOT n:Store DETACH DELETE n");
  }

  static List<Map<String, Object>> query(String cypher) {
    return query(cypher, Map.of());
  }

  static List<Map<String, Object>> query(String cypher, Map<String, Object> parameters) {
    return database()
        .executeTransactionally(cypher, parameters, result -> result.stream().toList());
  }

  /** Returns the counts of what was new. */
  static Map<String, Object> merge(List<Mail> mails) {
    return query(MERGE, outboxes(mails)).get(0);
  }

  static Map<String, Object> outboxes(List<Mail> mails) {
    List<Map<String, Object>> outboxes = new ArrayList<>();
    for (Mail mail : mails) {
      Outbox outbox = new Outbox();
      Message message =
          new Message(
              mail.id(), mail.time(), new Origin.Stated(mail.ip()), mail.from(), mail.deliveries());
      outbox.add(SentMessage.of(message, mail.deliveries()));
      outboxes.add(
          Map.of(
              "account", mail.from(), "hosted", false, "day", mail.day(), "packed", outbox.pack()));
    }
    return Map.of("outboxes", outboxes);
  }

  private static Neo4j start() {
    Neo4jBuilder builder =
        Neo4jBuilders.newInProcessBuilder()
            .withDisabledServer()
            .withConfig(GraphDatabaseSettings.udc_enabled, false)
            .withConfig(GraphDatabaseInternalSettings.netty_server_shutdown_quiet_period, 0);
    for (Class<?> procedures : Procedures.CLASSES) {
      builder = builder.withProcedure(procedures);
    }
    Neo4j neo4j = builder.build();
    Runtime.getRuntime().addShutdownHook(new Thread(neo4j::close));
    try (InputStream schema =
        TestGraph.class.getResourceAsStream("/io/sendwatch/cypher/schema/001-graph.cypher")) {
      Stream.of(new String(schema.readAllBytes(), UTF_8).strip().split(";\n", -1))
          .forEach(neo4j.defaultDatabaseService()::executeTransactionally);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    neo4j.defaultDatabaseService().executeTransactionally("CALL db.awaitIndexes()");
    neo4j.defaultDatabaseService().executeTransactionally("MATCH (s:Store) SET s.domains = ['in']");
    return neo4j;
  }
}

package io.sendwatch.service.database;

import static java.nio.charset.StandardCharsets.UTF_8;

import inet.ipaddr.IPAddressString;
import io.sendwatch.core.SendwatchException;
import io.sendwatch.procedures.Procedures;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.neo4j.configuration.Config;
import org.neo4j.configuration.GraphDatabaseInternalSettings;
import org.neo4j.configuration.GraphDatabaseSettings;
import org.neo4j.configuration.GraphDatabaseSettings.CheckpointPolicy;
import org.neo4j.configuration.connectors.BoltConnector;
import org.neo4j.configuration.connectors.ConnectorPortRegister;
import org.neo4j.configuration.connectors.ConnectorType;
import org.neo4j.configuration.helpers.SocketAddress;
import org.neo4j.dbms.api.DatabaseManagementService;
import org.neo4j.dbms.api.DatabaseManagementServiceBuilder;
import org.neo4j.exceptions.KernelException;
import org.neo4j.io.ByteUnit;
import org.neo4j.io.fs.DefaultFileSystemAbstraction;
import org.neo4j.kernel.api.procedure.GlobalProcedures;
import org.neo4j.kernel.impl.security.User;
import org.neo4j.kernel.internal.GraphDatabaseAPI;
import org.neo4j.logging.NullLogProvider;
import org.neo4j.memory.EmptyMemoryTracker;
import org.neo4j.server.security.SecureHasher;
import org.neo4j.server.security.SystemGraphCredential;
import org.neo4j.server.security.auth.CommunitySecurityModule;
import org.neo4j.server.security.auth.FileUserRepository;

/** Neo4j in this process: Bolt on a loopback port, a password, our procedures and APOC. */
final class EmbeddedNeo4j implements AutoCloseable {
  static final String USER = "neo4j";
  private static final String LOOPBACK = "127.0.0.1";

  private final DatabaseManagementService service;
  private final GraphDatabaseAPI graph;

  EmbeddedNeo4j(Path home, String password, int boltPort, PageCache cache) {
    requireFree(boltPort);
    if (!Files.exists(home.resolve("data/databases/system"))) {
      setFirstPassword(home, password);
    }
    service = configure(new DatabaseManagementServiceBuilder(home), boltPort, cache).build();
    graph = (GraphDatabaseAPI) service.database(GraphDatabaseSettings.DEFAULT_DATABASE_NAME);
    try {
      if (!graph.isAvailable(0)) {
        throw new SendwatchException(
            "Neo4j did not start. The cause is in " + home.resolve("logs/debug.log") + ".");
      }
      register(Procedures.CLASSES);
      register(List.of(LimitProcedures.class));
      register(Apoc.CLASSES);
    } catch (RuntimeException e) {
      service.shutdown();
      throw e;
    }
  }

  URI boltUri() {
    ConnectorPortRegister ports =
        graph.getDependencyResolver().resolveDependency(ConnectorPortRegister.class);
    return URI.create(
        "bolt://" + LOOPBACK + ":" + ports.getLocalAddress(ConnectorType.BOLT).getPort());
  }

  /** For when the password's file was lost or replaced. */
  void resetPassword(String password) {
    service
        .database(GraphDatabaseSettings.SYSTEM_DATABASE_NAME)
        .executeTransactionally(
            "ALTER USER " + USER + " SET PASSWORD $password CHANGE NOT REQUIRED",
            Map.of("password", password));
  }

  @Override
  public void close() {
    service.shutdown();
  }

  private void register(List<Class<?>> types) {
    GlobalProcedures procedures =
        graph.getDependencyResolver().resolveDependency(GlobalProcedures.class);
    try {
      for (Class<?> type : types) {
        procedures.registerProcedure(type);
        procedures.registerFunction(type);
        procedures.registerAggregationFunction(type);
      }
    } catch (KernelException e) {
      throw new IllegalStateException("a procedure could not be registered", e);
    }
  }

  private static void requireFree(int port) {
    try {
      new ServerSocket(port, 1, InetAddress.getLoopbackAddress()).close();
    } catch (IOException e) {
      throw new SendwatchException(
          "Port " + port + " is in use or not allowed. Choose another with --bolt-port.", e);
    }
  }

  private static DatabaseManagementServiceBuilder configure(
      DatabaseManagementServiceBuilder neo4j, int boltPort, PageCache cache) {
    return neo4j
        .setConfig(BoltConnector.enabled, true)
        .setConfig(BoltConnector.listen_address, new SocketAddress(LOOPBACK, boltPort))
        .setConfig(GraphDatabaseSettings.auth_enabled, true)
        .setConfig(GraphDatabaseSettings.procedure_unrestricted, List.of("apoc.*", "limits.*"))
        // A query is stopped at most this long after its time limit.
        .setConfig(GraphDatabaseSettings.transaction_monitor_check_interval, Duration.ofMillis(250))
        // Nothing leaves the machine, and no query reads a file or a URL.
        .setConfig(GraphDatabaseSettings.udc_enabled, false)
        .setConfig(GraphDatabaseSettings.allow_file_urls, false)
        .setConfig(
            GraphDatabaseInternalSettings.cypher_ip_blocklist,
            List.of(new IPAddressString("0.0.0.0/0"), new IPAddressString("::/0")))
        .setConfig(GraphDatabaseSettings.pagecache_memory, cache.bytes())
        // Transaction logs are only needed for recovery, and would outgrow the store. Only a
        // checkpoint deletes them, and by default that comes every 15 minutes, however much was
        // written. Community Edition ignores the limit on a checkpoint's I/O, so none lags behind.
        .setConfig(GraphDatabaseSettings.check_point_policy, CheckpointPolicy.VOLUME)
        .setConfig(GraphDatabaseSettings.check_point_interval_volume, cache.logBetweenCheckpoints())
        .setConfig(GraphDatabaseSettings.keep_logical_logs, "keep_none")
        .setConfig(GraphDatabaseSettings.logical_log_rotation_threshold, ByteUnit.mebiBytes(32))
        .setConfig(GraphDatabaseSettings.preallocate_logical_logs, false)
        // A command line cannot wait for what a server does at its start and its stop.
        .setConfig(GraphDatabaseInternalSettings.dump_diagnostics, false)
        .setConfig(GraphDatabaseInternalSettings.netty_server_shutdown_quiet_period, 0);
  }

  /**
   * As neo4j-admin does, so that the well-known default password never works, even for a moment.
   */
  private static void setFirstPassword(Path home, String password) {
    Path file =
        CommunitySecurityModule.getInitialUserRepositoryFile(
            Config.defaults(GraphDatabaseSettings.neo4j_home, home));
    try (DefaultFileSystemAbstraction files = new DefaultFileSystemAbstraction()) {
      Files.createDirectories(file.getParent());
      Files.deleteIfExists(file);
      FileUserRepository users =
          new FileUserRepository(
              files, file, NullLogProvider.getInstance(), EmptyMemoryTracker.INSTANCE);
      users.start();
      SystemGraphCredential hash =
          SystemGraphCredential.createCredentialForPassword(
              password.getBytes(UTF_8), new SecureHasher());
      users.create(new User(USER, null, hash, false, false));
    } catch (Exception e) {
      throw new IllegalStateException("Neo4j's first password could not be set", e);
    }
  }
}

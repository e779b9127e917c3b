package io.sendwatch.service.database;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sendwatch.core.Version;
import io.sendwatch.procedures.ServerProcedures;
import io.sendwatch.procedures.VersionFunction;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.configuration.GraphDatabaseInternalSettings;
import org.neo4j.configuration.GraphDatabaseSettings;
import org.neo4j.configuration.connectors.BoltConnector;
import org.neo4j.configuration.connectors.ConnectorPortRegister;
import org.neo4j.configuration.connectors.ConnectorType;
import org.neo4j.configuration.helpers.SocketAddress;
import org.neo4j.dbms.api.DatabaseManagementService;
import org.neo4j.dbms.api.DatabaseManagementServiceBuilder;
import org.neo4j.internal.kernel.api.procs.QualifiedName;
import org.neo4j.kernel.api.procedure.GlobalProcedures;
import org.neo4j.kernel.internal.GraphDatabaseAPI;
import org.neo4j.procedure.UserFunction;

public class Neo4jServerTest {
  public static final class EarlierPlugin {
    @UserFunction("sendwatch.version")
    public String version() {
      return "0.9";
    }
  }

  @Test
  void saysWhatIsWrongWithThePlugin(@TempDir Path home) throws Exception {
    // Only what comes from the plugins folder is sandboxed.
    String plugin = ServerProcedures.class.getName().replace('.', '/') + ".class";
    try (ZipOutputStream jar =
            new ZipOutputStream(
                Files.newOutputStream(
                    Files.createDirectory(home.resolve("plugins")).resolve("part.jar")));
        InputStream content = ClassLoader.getSystemResourceAsStream(plugin)) {
      jar.putNextEntry(new ZipEntry(plugin));
      content.transferTo(jar);
    }
    DatabaseManagementService service =
        new DatabaseManagementServiceBuilder(home)
            .setConfig(BoltConnector.enabled, true)
            .setConfig(BoltConnector.listen_address, new SocketAddress("127.0.0.1", 0))
            .setConfig(GraphDatabaseSettings.udc_enabled, false)
            .setConfig(GraphDatabaseSettings.preallocate_logical_logs, false)
            .setConfig(GraphDatabaseInternalSettings.netty_server_shutdown_quiet_period, 0)
            .build();
    try {
      var parts = ((GraphDatabaseAPI) service.database("neo4j")).getDependencyResolver();
      GlobalProcedures procedures = parts.resolveDependency(GlobalProcedures.class);
      int port =
          parts
              .resolveDependency(ConnectorPortRegister.class)
              .getLocalAddress(ConnectorType.BOLT)
              .getPort();
      Neo4jServer server = new Neo4jServer("bolt://127.0.0.1:" + port, "neo4j", "");
      assertThatThrownBy(server::connect)
          .hasMessageContainingAll("has not loaded our plugin", "plugins folder");

      procedures.registerFunction(EarlierPlugin.class);
      assertThatThrownBy(server::connect)
          .hasMessageContainingAll("has our plugin 0.9", "sendwatch-plugin.jar " + Version.CURRENT);

      procedures.unregister(new QualifiedName("sendwatch", "version"));
      procedures.registerFunction(VersionFunction.class);

      assertThatThrownBy(server::connect)
          .hasMessageContaining("dbms.security.procedures.unrestricted");
    } finally {
      service.shutdown();
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "neo4j://neo4j:s3cret@db.example.com",
        "https://s3cret.example.com",
        "s3cret",
        "bolt://db/s3cret"
      })
  void doesNotRepeatAWrongUri(String uri) {
    assertThatThrownBy(() -> new Neo4jServer(uri, "neo4j", ""))
        .hasMessageStartingWith("--neo4j")
        .hasMessageNotContaining("s3cret");
  }
}

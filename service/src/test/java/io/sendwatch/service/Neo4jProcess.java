package io.sendwatch.service;

import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.neo4j.driver.Driver;
import org.neo4j.driver.Session;
import org.neo4j.driver.SessionConfig;

/**
 * A Neo4j server in a process of its own, from Neo4j's jars, with APOC and our plugin as plugins.
 */
final class Neo4jProcess implements AutoCloseable {
  static final String PASSWORD = "only-for-this-test";

  private final Path home;
  private final int port = Programs.freePort();
  private final List<String> classPath = new ArrayList<>();
  private Process process;

  Neo4jProcess(Path home) throws IOException {
    this.home = home;
    Path plugins = Files.createDirectories(home.resolve("plugins"));
    Files.createDirectory(home.resolve("conf"));
    Files.copy(
        Shared.root().resolve("procedures/target/sendwatch-plugin.jar"),
        plugins.resolve("sendwatch-plugin.jar"));
    // As the script neo4j has it.
    classPath.add(plugins + "/*");
    try (Stream<Path> jars = Files.list(Shared.root().resolve("service/target/lib"))) {
      for (Path jar : jars.sorted().toList()) {
        String name = jar.getFileName().toString();
        if (name.startsWith("apoc-")) {
          Files.copy(jar, plugins.resolve(name));
        } else if (!name.matches("(sendwatch|slf4j-simple)-.*")) {
          classPath.add(jar.toString());
        }
      }
    }
  }

  /** With routing, as for a cluster. */
  String uri() {
    return "neo4j://127.0.0.1:" + port;
  }

  /**
   * Starts it with these lines of neo4j.conf, on loopback alone, and waits until it has started.
   */
  void start(Map<String, String> settings) throws Exception {
    Map<String, String> all = new TreeMap<>(settings);
    all.putAll(
        Map.of(
            "server.bolt.enabled", "true",
            "server.bolt.listen_address", "127.0.0.1:" + port,
            "server.bolt.advertised_address", "127.0.0.1:" + port,
            "server.http.enabled", "false",
            "dbms.usage_report.enabled", "false",
            "db.tx_log.preallocate", "false",
            "internal.dbms.dump_diagnostics", "false"));
    Files.write(
        home.resolve("conf/neo4j.conf"), all.entrySet().stream().map(Object::toString).toList());
    boolean first = process == null;
    Path output = Files.createTempFile(home, "output", "");
    process =
        Programs.start(
            output,
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-Xmx1g",
            "-XX:+UseParallelGC",
            "-XX:TieredStopAtLevel=1",
            "--add-opens=java.base/java.nio=ALL-UNNAMED",
            "--add-opens=java.base/java.io=ALL-UNNAMED",
            "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED",
            "-cp",
            String.join(File.pathSeparator, classPath),
            "org.neo4j.server.CommunityEntryPoint",
            "--home-dir=" + home,
            "--config-dir=" + home.resolve("conf"));
    Programs.eventually(
        () -> {
          if (!process.isAlive()) {
            throw new IllegalStateException(
                Files.readString(output) + Files.readString(home.resolve("logs/neo4j.log")));
          }
          new Socket(InetAddress.getLoopbackAddress(), port).close();
        });
    if (first) {
      try (Driver driver = Bolt.to("bolt://127.0.0.1:" + port, "neo4j");
          Session system = driver.session(SessionConfig.forDatabase("system"))) {
        system
            .run("ALTER CURRENT USER SET PASSWORD FROM 'neo4j' TO $new", Map.of("new", PASSWORD))
            .consume();
      }
    }
  }

  /** As kill -9 does. */
  @Override
  public void close() {
    if (process != null) {
      process.destroyForcibly().onExit().join();
    }
  }
}

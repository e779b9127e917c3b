package io.sendwatch.spark;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.launcher.JavaModuleOptions;

/**
 * A standalone master and two workers on loopback, with nothing but Spark's own jars. The job's UI
 * and the REST server are off. The master's and workers' pages cannot be, so they get a free port.
 */
final class Cluster implements AutoCloseable {
  private static final String LOOPBACK = "127.0.0.1";
  private static final Path TARGET = Sendwatch.ROOT.resolve("spark/target");

  private final Path home;
  private final List<Program> daemons = new ArrayList<>();
  private String master = "";

  Cluster(Path home) throws IOException {
    this.home = home;
    Path jars = Files.createDirectories(home.resolve("jars"));
    for (String list : List.of("spark-jars.txt", "netty-jars.txt")) {
      for (String jar : Files.readString(TARGET.resolve(list)).split(File.pathSeparator, -1)) {
        Files.copy(Path.of(jar), jars.resolve(Path.of(jar).getFileName()));
      }
    }
  }

  void start() throws Exception {
    master = daemon("master.Master").printed("Starting Spark master at (spark://\\S+)\\s");
    for (String work : List.of("work1", "work2")) {
      daemon(
          "worker.Worker",
          "--cores",
          1,
          "--memory",
          "1g",
          "--work-dir",
          home.resolve(work),
          master);
    }
  }

  /** Submits the shaded jar, once both workers have an executor for it. */
  Program submit(Object... arguments) throws IOException {
    Stream<String> settings =
        Stream.of(
                "spark.ui.enabled=false",
                "spark.driver.host=" + LOOPBACK,
                "spark.driver.bindAddress=" + LOOPBACK,
                "spark.cores.max=2",
                "spark.scheduler.minRegisteredResourcesRatio=1",
                "spark.executor.extraJavaOptions=-XX:+UseSerialGC " + Program.QUICK_START,
                "spark.sql.shuffle.partitions=2",
                "spark.sql.codegen.wholeStage=false",
                "spark.locality.wait=0")
            .flatMap(setting -> Stream.of("--conf", setting));
    return spark(
        "SparkSubmit",
        Stream.of(
                Stream.of("--master", master),
                settings,
                Stream.of(TARGET.resolve("sendwatch-spark.jar")),
                Stream.of(arguments))
            .flatMap(words -> words));
  }

  /** What each worker's executor has logged. */
  List<String> executorLogs() throws IOException {
    List<String> logs = new ArrayList<>();
    try (Stream<Path> files = Files.walk(home)) {
      for (Path log : files.filter(file -> file.endsWith("stderr")).toList()) {
        logs.add(Files.readString(log));
      }
    }
    return logs;
  }

  @Override
  public void close() {
    daemons.forEach(Program::close);
  }

  private Program daemon(String name, Object... arguments) throws IOException {
    Program daemon =
        spark(
            name,
            Stream.concat(
                Stream.of("--host", LOOPBACK, "--port", 0, "--webui-port", 0),
                Stream.of(arguments)));
    daemons.add(daemon);
    return daemon;
  }

  private Program spark(String name, Stream<?> arguments) throws IOException {
    return Program.java(
        home,
        Map.of(
            "SPARK_HOME",
            home.toString(),
            "SPARK_SCALA_VERSION",
            "2.13",
            "SPARK_LOCAL_IP",
            LOOPBACK,
            "SPARK_LOCAL_HOSTNAME",
            LOOPBACK,
            "SPARK_LOCAL_DIRS",
            home.resolve("scratch").toString(),
            "JAVA_HOME",
            System.getProperty("java.home")),
        Stream.of(
                Stream.of(JavaModuleOptions.defaultModuleOptionArray()),
                Stream.of(
                    "-Xmx1g",
                    "-Dspark.master.rest.enabled=false",
                    "-Dspark.ui.killEnabled=false",
                    "-cp",
                    home.resolve("jars") + "/*",
                    "org.apache.spark.deploy." + name),
                arguments)
            .flatMap(words -> words));
  }
}

package io.sendwatch.dist;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The dependencies that docs/architecture.md describes. */
class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .importPaths(
              Stream.of("core", "procedures", "ingest", "simulator", "ranking", "service", "spark")
                  .map(
                      module ->
                          Path.of(System.getProperty("sendwatch.root"), module, "target/classes"))
                  .toList());

  @ParameterizedTest
  @CsvSource({
    "core, ''",
    "procedures, core",
    "ingest, core",
    "simulator, core",
    "ranking, core simulator",
    "service, core procedures ingest simulator ranking",
    "spark, core ingest ranking"
  })
  void aModuleUsesOnlyThoseBelowIt(String module, String below) {
    List<String> allowed = List.of((module + " " + below).split(" "));
    String[] others =
        Stream.of(
                "core", "procedures", "ingest", "simulator", "ranking", "service", "spark", "bench")
            .filter(other -> !allowed.contains(other))
            .map(ArchitectureTest::packagesOf)
            .toArray(String[]::new);

    noClasses()
        .that()
        .resideInAPackage(packagesOf(module))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(others)
        .check(CLASSES);
  }

  @Test
  void coreIsPlainJavaWithoutFilesOrSockets() {
    classes()
        .that()
        .resideInAPackage(packagesOf("core"))
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(packagesOf("core"), "java..", "org.jspecify..")
        .check(CLASSES);
    noClasses()
        .that()
        .resideInAPackage(packagesOf("core"))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("java.nio.file..", "java.nio.channels..", "java.net..")
        .check(CLASSES);
  }

  @ParameterizedTest
  @CsvSource({
    "org.neo4j.(?!driver).*, procedures service.database",
    "org.neo4j.driver.*, ingest service",
    "org.apache.spark.*, spark",
    "ml.dmlc.*, ranking.trees",
    "io.javalin.*, service.web",
    "picocli.*, service.cli spark"
  })
  void aLibraryIsKnownOnlyWhereItBelongs(String library, String places) {
    noClasses()
        .that()
        .resideOutsideOfPackages(
            Stream.of(places.split(" ")).map(ArchitectureTest::packagesOf).toArray(String[]::new))
        .should()
        .dependOnClassesThat()
        .haveNameMatching(library)
        .check(CLASSES);
  }

  @Test
  void theServiceReachesProceduresOnlyThroughBolt() {
    noClasses()
        .that()
        .resideOutsideOfPackages(packagesOf("procedures"), packagesOf("service.database"))
        .should()
        .dependOnClassesThat()
        .resideInAPackage(packagesOf("procedures"))
        .check(CLASSES);
  }

  @Test
  void theServicesPackagesHaveNoCycle() {
    slices().matching("io.sendwatch.service.(*)..").should().beFreeOfCycles().check(CLASSES);
  }

  private static String packagesOf(String part) {
    return "io.sendwatch." + part + "..";
  }
}

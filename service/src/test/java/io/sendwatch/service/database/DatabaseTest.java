package io.sendwatch.service.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sendwatch.service.Shared;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.neo4j.driver.AuthTokens;
import org.neo4j.driver.Driver;
import org.neo4j.driver.GraphDatabase;
import org.neo4j.driver.exceptions.AuthenticationException;

class DatabaseTest {
  @TempDir Path folder;

  @Test
  void listensOnLoopbackWithAGeneratedPasswordThatOnlyTheOwnerCanRead() throws IOException {
    DataDirectory data = new DataDirectory(folder.resolve("a folder"));
    try (Database database = Database.open(data, notice -> {})) {
      URI uri = URI.create(Files.readString(data.addressFile()).strip());
      assertThat(uri.getHost()).isEqualTo("127.0.0.1");
      try (Driver stranger = GraphDatabase.driver(uri, AuthTokens.basic("neo4j", "neo4j"))) {
        assertThatThrownBy(stranger::verifyConnectivity)
            .isInstanceOf(AuthenticationException.class);
      }
      assertThat(schema(database)).isEqualTo(Migrations.FILES.size());
    }
    assertThat(data.addressFile()).doesNotExist();
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(data.passwordFile())))
        .isEqualTo("rw-------");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(data.neo4jHome())))
        .isEqualTo("rwx------");
  }

  @Test
  void outlivesItsPasswordFileButRefusesANewerSchema() throws IOException {
    DataDirectory data = new DataDirectory(folder);
    Database.open(data, notice -> {}).close();
    Files.delete(data.passwordFile());

    try (Database database = Database.open(data, notice -> {})) {
      database.driver().executableQuery("MATCH (s:Store) SET s.schema = 999").execute();
    }

    assertThatThrownBy(() -> Database.open(data, notice -> {}))
        .hasMessageContaining("format 999")
        .hasMessageContaining("newer Sendwatch");
  }

  @Test
  void everyMigrationInTheRepositoryIsApplied() throws IOException {
    try (Stream<Path> files = Files.list(Shared.root().resolve("cypher/schema"))) {
      assertThat(files.map(file -> file.getFileName().toString()).sorted())
          .containsExactlyElementsOf(Migrations.FILES);
    }
  }

  private static int schema(Database database) {
    return database
        .driver()
        .executableQuery("MATCH (s:Store) RETURN s.schema")
        .execute()
        .records()
        .get(0)
        .get(0)
        .asInt();
  }
}

package io.sendwatch.service.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.neo4j.io.ByteUnit.gibiBytes;
import static org.neo4j.io.ByteUnit.mebiBytes;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.driver.AuthTokens;
import org.neo4j.driver.Driver;
import org.neo4j.driver.GraphDatabase;

class PageCacheTest {
  private static final long MACHINE = gibiBytes(24);

  @Test
  void holdsAProvidersDayBesideItsHeapAndFitsASmallContainer() {
    assertThat(PageCache.suiting(MACHINE, gibiBytes(8)).bytes())
        .isBetween(mebiBytes(7500), gibiBytes(8));
    assertThat(PageCache.suiting(gibiBytes(1), mebiBytes(348)).bytes()).isLessThan(mebiBytes(100));
    assertThat(PageCache.suiting(gibiBytes(1), gibiBytes(4)).bytes()).isEqualTo(mebiBytes(32));
  }

  @Test
  void takesTheSizesThatTheHeapTakes() {
    assertThat(PageCache.parse("512m", MACHINE).bytes()).isEqualTo(mebiBytes(512));
    assertThat(PageCache.parse("12GB", MACHINE).bytes()).isEqualTo(gibiBytes(12));
  }

  @ParameterizedTest
  @ValueSource(strings = {"8", "lots", "-1g", "1.5g", "1m", "25g", "99999999999999999999g"})
  void namesASizeThatIsWrong(String size) {
    assertThatThrownBy(() -> PageCache.parse(size, MACHINE))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining(size);
  }

  @Test
  void transactionLogsAreDeletedWhileTheDatabaseRuns(@TempDir Path home) throws Exception {
    Path logs = home.resolve("data/transactions/neo4j");
    PageCache cache = new PageCache(mebiBytes(64));
    try (EmbeddedNeo4j neo4j = new EmbeddedNeo4j(home, "a password", 0, cache);
        Driver driver =
            GraphDatabase.driver(
                neo4j.boltUri(), AuthTokens.basic(EmbeddedNeo4j.USER, "a password"))) {
      Random random = new Random(1);
      byte[] bytes = new byte[(int) mebiBytes(4)];
      for (long written = 0; written < mebiBytes(160); written += bytes.length) {
        random.nextBytes(bytes);
        driver
            .executableQuery("CREATE ({bytes: $bytes})")
            .withParameters(Map.of("bytes", bytes))
            .execute();
      }

      // Files of 32 MB go whole: the one that is being written stays, and perhaps one more.
      long bound = cache.logBetweenCheckpoints() + mebiBytes(80);
      Instant patience = Instant.now().plusSeconds(60);
      while (size(logs) > bound && Instant.now().isBefore(patience)) {
        Thread.sleep(100);
      }
      assertThat(size(logs)).isBetween(1L, bound);
    }
  }

  private static long size(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.mapToLong(file -> file.toFile().length()).sum();
    }
  }
}

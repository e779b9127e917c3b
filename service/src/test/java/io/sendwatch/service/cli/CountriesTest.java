package io.sendwatch.service.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CountriesTest {
  private static final String MAIL =
      """
      time,sender,recipient,client_ip
      2026-03-09T09:00:00Z,a@example.com,b@example.org,10.0.0.1
      2026-03-10T09:00:00Z,a@example.com,b@example.org,10.9.0.1
      2026-03-10T10:00:00Z,a@example.com,b@example.org,192.0.2.1
      2026-03-10T11:00:00Z,a@example.com,b@example.org,2001:db8::1
      """;

  @TempDir Path folder;

  @Test
  void aCountryFileIsRememberedAndGivesFeatures() throws IOException {
    Commands sendwatch = Commands.onSharedNeo4j(folder.resolve("data"));
    Path mail = Files.writeString(folder.resolve("mail.csv"), MAIL);
    sendwatch
        .run("ingest", "--domain", "example.com", "--geoip", mail, mail)
        .failed(1, "mail.csv is not a MaxMind-format");
    Path countries = Files.write(folder.resolve("countries.mmdb"), halvesOfIpv4("DE", "NZ"));
    sendwatch.run("ingest", "--domain", "example.com", "--geoip", countries, mail).succeeded();

    assertThat(sendwatch.run("features", "--day", "2026-03-10", "--format", "csv").rows().get(0))
        .containsEntry("country_count", "2")
        .containsEntry("new_country_share", "0.5");

    Files.delete(countries);
    sendwatch.run("ingest", mail).failed(1, "countries.mmdb cannot be read", "--geoip none");
    sendwatch.run("ingest", "--geoip", "none", mail).succeeded();
  }

  /**
   * The smallest MaxMind DB there is: a tree of one node, which splits on an address's first bit.
   */
  private static byte[] halvesOfIpv4(String lower, String upper) {
    String first = map("country", map("iso_code", text(lower)));
    String tree = "\0\0" + (char) (1 + 16) + "\0\0" + (char) (1 + 16 + first.length());
    String metadata =
        map(
            "node_count",
            "\u00c1\1",
            "record_size",
            "\u00a1\u0018",
            "ip_version",
            "\u00a1\4",
            "binary_format_major_version",
            "\u00a1\2",
            "binary_format_minor_version",
            "\u00a0",
            "build_epoch",
            "\1\2\1",
            "database_type",
            text("Test"),
            "languages",
            "\0\4",
            "description",
            map());
    return (tree
            + "\0".repeat(16)
            + first
            + map("country_code", text(upper))
            + "\u00ab\u00cd\u00efMaxMind.com"
            + metadata)
        .getBytes(StandardCharsets.ISO_8859_1);
  }

  private static String map(String... keysAndValues) {
    return (char) (0xe0 + keysAndValues.length / 2)
        + IntStream.range(0, keysAndValues.length)
            .mapToObj(i -> i % 2 == 0 ? text(keysAndValues[i]) : keysAndValues[i])
            .collect(Collectors.joining());
  }

  private static String text(String value) {
    return (char) (0x40 + value.length()) + value;
  }
}

package io.sendwatch.service.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.sendwatch.service.Printed;
import io.sendwatch.service.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine.ParseResult;

class ConfigurationTest {
  @TempDir Path folder;

  @Test
  void aFlagOverridesTheEnvironmentAndThatTheFile() throws IOException {
    Path file = write("port = 1\nhost = from-file\nrank-interval = 7\nenforce = true\nheap = 2g\n");

    ParseResult serve =
        parse(
            Map.of("SENDWATCH_PORT", "2", "SENDWATCH_HOST", "from-variable"),
            "--config",
            file.toString(),
            "serve",
            "--port",
            "3",
            "--enforce=false");

    assertThat(values(serve, "--port", "--host", "--rank-interval", "--enforce"))
        .containsExactly(3, "from-variable", 7, false);
  }

  @Test
  void readsRepeatsCommentsAndQuotesAsEditorsSaveThem() throws IOException {
    Path file =
        write(
            "\ufefffollow=\u00a0/a b.log\r\n\r\n  # follow = /no\r\nfollow = \"/c #1.log\"  # Rspamd\r\nzone =\r\npublic-url = https://a.example/#b\r\n");

    ParseResult run = parse(Map.of("SENDWATCH_CONFIG", file.toString()), "run", "--", "mail.log");

    assertThat(values(run, "--follow", "--public-url"))
        .containsExactly(
            List.of(Path.of("/a b.log"), Path.of("/c #1.log")), "https://a.example/#b");
    assertThat(run.matchedPositional(0).originalStringValues()).containsExactly("mail.log");
  }

  @Test
  void aSettingReachesOnlyTheCommandsThatMeanTheSameByIt() throws IOException {
    Map<String, String> environment =
        Map.of(
            "HOME",
            "/srv",
            "SENDWATCH_CONFIG",
            write("keep-days = 60\ndata = ~/site\n").toString());

    assertThat(values(parse(environment, "ingest", "x"), "--keep-days", "--data"))
        .containsExactly(60, "/srv/site");
    assertThat(parse(environment, "labels", "export").subcommand().hasMatchedOption("--data"))
        .isTrue();
    assertThat(parse(environment, "prune").hasMatchedOption("--keep-days")).isFalse();
    assertThat(parse(environment, "demo").hasMatchedOption("--data")).isFalse();
  }

  @Test
  void aMistakeIsToldWithItsPlaceAndWithoutASecret() throws IOException {
    Commands sendwatch = new Commands(folder.resolve("data"));

    sendwatch
        .run("serve", "--config", write("\nport = many\n"))
        .failed(2, "sendwatch.conf, line 2", "many");
    sendwatch
        .run("serve", "--config", write("port = 1\nport = 2\n"))
        .failed(2, "line 1 and", "line 2", "only once");
    sendwatch.run("serve", "--config", folder.resolve("absent.conf")).failed(2, "absent.conf");
    sendwatch
        .with("SENDWATCH_PAGE_CACHE", "lots")
        .run("rank")
        .failed(2, "SENDWATCH_PAGE_CACHE", "'lots'");
    for (String secret : List.of("neo4j-password = s3cret", "s3cret")) {
      Printed printed = sendwatch.run("rank", "--config", write(secret));
      printed.failed(2, "line 1");
      assertThat(printed.err()).doesNotContain("s3cret");
    }
    sendwatch.run("bakup", "x").failed(2, "no command bakup, but there is backup");
    sendwatch.run("rank", "--help", "--config", folder.resolve("absent.conf")).succeeded();
  }

  @Test
  void everyLineOfTheSampleIsASetting() throws IOException {
    String sample = Files.readString(Shared.root().resolve("dist/etc/sendwatch.conf"));
    Path file = write(sample.replaceAll("(?m)^#(?=\\w)", "").replace("cache = 8g", "cache = 64m"));

    assertThat(parse(Map.of(), "serve", "--config", file.toString()).matchedOptions())
        .hasSizeGreaterThan(12);
  }

  private Path write(String text) throws IOException {
    return Files.writeString(folder.resolve("sendwatch.conf"), text);
  }

  private static ParseResult parse(Map<String, String> environment, String... words) {
    return new Configuration(Commands.commandLine(), environment).parse(words).subcommand();
  }

  private static List<Object> values(ParseResult command, String... options) {
    return Stream.of(options).map(name -> command.matchedOption(name).getValue()).toList();
  }
}

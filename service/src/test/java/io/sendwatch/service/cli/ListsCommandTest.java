package io.sendwatch.service.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ListsCommandTest {
  @TempDir Path folder;

  @Test
  void listsAnInboxThatHasNothingFromItsOwnerAndDoesNotAlwaysNameThem() throws IOException {
    Path mbox =
        Files.writeString(
            folder.resolve("inbox"),
            message(
                    1,
                    "Ann <ann@a.example>",
                    "Me <me+friends@example.com>, bob@b.example, cy@c.example")
                + message(2, "bob@b.example", "cy@c.example, me@old.example")
                + message(
                    3, "s1@spam.example", "me@old.example, v@x.example, w@x.example, x@x.example")
                + message(4, "s2@spam.example", "w@x.example, x@x.example, y@x.example"));
    Commands sendwatch = Commands.onSharedNeo4j(folder.resolve("data"));
    sendwatch.run("ingest", "--domain", "exmaple.com", mbox).failed(1, "Check --domain");
    sendwatch.run("ingest", "--domain", "example.com", mbox).succeeded();

    assertThat(lists(sendwatch, "--alias=me@old.example", "--whole-store", "--messages"))
        .map(row -> row.get("time") + " " + row.get("sender") + " " + row.get("list"))
        .containsExactly(
            "2026-03-01T09:00:00Z ann@a.example white",
            "2026-03-02T09:00:00Z bob@b.example white",
            "2026-03-03T09:00:00Z s1@spam.example black",
            "2026-03-04T09:00:00Z s2@spam.example black");
    assertThat(lists(sendwatch, "--alias=me@old.example", "--whole-store", "--only=white"))
        .map(row -> row.get("address"))
        .containsExactly("ann@a.example", "bob@b.example", "cy@c.example");
    assertThat(lists(sendwatch, "--alias=me@old.example", "--require-mailed"))
        .map(row -> row.get("reason"))
        .containsOnly("star", "unmailed");
    assertThat(lists(sendwatch, "--whole-store", "--messages", "--day=2026-03-01")).hasSize(1);
    sendwatch
        .run("lists", "me@example.com", "--alias=typo@example.com")
        .failed(1, "no account typo@example.com");
    sendwatch.run("lists", "me@example.com", "--day=2020-01-01").failed(1, "There is no mail");
  }

  @Test
  void refusesBadParametersBeforeLookingForAStore() {
    Commands sendwatch = new Commands(folder);

    sendwatch.run("lists", "me@example.com", "--k-frac=70").failed(2, "kFrac must be from 0 to 1");
    sendwatch.run("lists", "me@example.com", "--c-min=0.5").failed(2, "must not be above cMax");
    sendwatch.run("lists", " ").failed(2, "an address has");
  }

  private static List<Map<String, String>> lists(Commands sendwatch, String... options) {
    return sendwatch
        .run(
            Stream.concat(
                    Stream.of("lists", "me@example.com", "--s-min=3", "--format=csv"),
                    Stream.of(options))
                .toArray())
        .rows();
  }

  private static String message(int day, String from, String to) {
    return """
        From sender Sun Mar  1 09:00:00 2026
        From: %s
        To: %s
        Date: %d Mar 2026 09:00:00 +0000

        Text.

        """
        .formatted(from, to, day);
  }
}

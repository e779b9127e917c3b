package io.sendwatch.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import io.sendwatch.ingest.input.InputFile;
import io.sendwatch.ingest.input.LineReader;
import io.sendwatch.ingest.input.ReadReport;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LiveLogTest {
  @TempDir Path folder;
  private Path log;
  private LiveLog live;

  @BeforeEach
  void follow() throws IOException {
    log = Files.writeString(folder.resolve("mail.log"), "one\n");
    Files.setLastModifiedTime(
        Files.writeString(folder.resolve("mail.log.2"), "long ago\n"),
        FileTime.from(Instant.parse("2020-01-01T00:00:00Z")));
    live = new LiveLog(log, folder.resolve("state"));
    assertThat(readOn()).containsExactly("one");
  }

  @Test
  void givesEachWholeLineOnce() throws IOException {
    append(log, "two\nthr");
    assertThat(readOn()).containsExactly("two");
    assertThat(readOn()).isEmpty();
    append(log, "ee\n");
    assertThat(readOn()).containsExactly("three");
  }

  @Test
  void finishesARenamedLogEvenAfterTheNewOneHasBegun() throws IOException {
    append(log, "two\n");
    Path rotated = Files.move(log, folder.resolve("mail.log.1"));
    assertThat(readOn()).containsExactly("two");

    Files.writeString(log, "four\n");
    append(rotated, "three\n");
    assertThat(readOn()).containsExactlyInAnyOrder("three", "four");
  }

  @Test
  void losesNothingToCopyAndTruncateWhileTheServerWasDown() throws IOException {
    append(log, "two\n");
    Files.copy(log, folder.resolve("mail.log-20260310"));
    Files.writeString(log, "three, which is longer than all before\n");

    live = new LiveLog(log, folder.resolve("state"));
    assertThat(readOn()).containsExactlyInAnyOrder("two", "three, which is longer than all before");
  }

  @Test
  void whatWasNotMarkedReadComesAgain() throws IOException {
    append(log, "two\n");
    assertThat(live.unread()).hasSize(1);
    assertThat(readOn()).containsExactly("two");
  }

  private List<String> readOn() throws IOException {
    List<String> read = new ArrayList<>();
    for (InputFile file : live.unread()) {
      try (LineReader lines = new LineReader(file.resume(Reading.UTC, new ReadReport()))) {
        lines.stream().forEach(read::add);
      }
    }
    live.markRead();
    return read;
  }

  private static void append(Path file, String text) throws IOException {
    Files.writeString(file, text, StandardOpenOption.APPEND);
  }
}

package io.sendwatch.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import io.sendwatch.ingest.input.ReadOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LogTimesTest {
  @TempDir Path folder;

  @Test
  void theYearComesFromTheFilesDateAndSurvivesNewYear() throws IOException {
    Path log = log("mail.log", "Dec 31 23:59:59", "Jan  1 00:00:01", "Dec 31 23:59:58");
    Files.setLastModifiedTime(log, FileTime.from(Instant.parse("2025-01-02T00:00:00Z")));

    assertThat(Reading.of(log).times())
        .containsExactly("2024-12-31T23:59:58Z", "2024-12-31T23:59:59Z", "2025-01-01T00:00:01Z");
  }

  @Test
  void theTwentyNinthOfFebruaryIsInALeapYear() throws IOException {
    Path log = log("mail.log", "Feb 29 10:00:00", "Mar 01 10:00:00");
    Files.setLastModifiedTime(log, FileTime.from(Instant.parse("2026-06-01T00:00:00Z")));

    assertThat(Reading.of(log).times())
        .containsExactly("2024-02-29T10:00:00Z", "2024-03-01T10:00:00Z");
  }

  @Test
  void aGivenYearIsTheOneTheWholeLogBeginsIn() {
    ReadOptions options = Reading.inYear(2020, ZoneOffset.UTC);

    assertThat(
            Reading.of(
                    options,
                    log("mail.log", "Jan  3 10:00:00"),
                    log("mail.log.1", "Dec 27 10:00:00"))
                .times())
        .containsExactly("2020-12-27T10:00:00Z", "2021-01-03T10:00:00Z");
  }

  @Test
  void theHourThatComesTwiceIsToldApartByOrder() {
    ReadOptions berlin = Reading.inYear(2026, ZoneId.of("Europe/Berlin"));

    assertThat(
            Reading.of(
                    berlin,
                    log("mail.log", "Oct 25 02:50:00", "Oct 25 02:10:00", "Oct 25 02:55:00"))
                .times())
        .containsExactly("2026-10-25T00:50:00Z", "2026-10-25T01:10:00Z", "2026-10-25T01:55:00Z");
  }

  @Test
  void anOffsetInTheLineWinsOverTheZone() {
    assertThat(
            Reading.of(
                    ReadOptions.inZone(ZoneId.of("Asia/Tokyo")),
                    log("mail.log", "2026-03-10T10:00:00.250000+01:00"))
                .times())
        .containsExactly("2026-03-10T09:00:00.250Z");
  }

  private Path log(String name, String... stamps) {
    return Reading.write(
        folder.resolve(name),
        Stream.of(stamps)
            .map(
                stamp ->
                    """
                @ postfix/pickup[1]: 1A2B3C: uid=0 from=<root>
                @ postfix/qmgr[2]: 1A2B3C: from=<root@example.com>, size=9, nrcpt=1 (queue active)
                @ postfix/smtp[3]: 1A2B3C: to=<b@example.net>, status=sent (ok)
                """
                        .replace("@ ", stamp + " mx1 "))
            .collect(Collectors.joining()));
  }
}

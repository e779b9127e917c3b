package io.sendwatch.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.reader.NamedCsvRecord;
import io.sendwatch.core.Message;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class PostfixCapturesTest {

  static Stream<String> captures() {
    return Stream.of(
        "postfix-short-traditional",
        "postfix-short-rfc3339",
        "postfix-short-maillogfile",
        "postfix-long-traditional",
        "postfix-long-rfc3339",
        "postfix-long-maillogfile",
        "postfix-rspamd",
        "postfix-amavis");
  }

  @ParameterizedTest
  @MethodSource("captures")
  void agreesWithTheTruthAsFarAsTheLogShowsIt(String name) throws IOException {
    Capture capture = Capture.named(name);
    Reading reading = Reading.of(capture.options(), capture.logs());
    List<String> truth = capture.truth().stream().map(Capture::row).toList();

    assertThat(reading.rows().stream().filter(row -> !isRejected(row)))
        .containsExactlyInAnyOrderElementsOf(
            truth.stream().filter(row -> !isRejected(row)).toList());
    // A session whose recipients were all refused logs no login, and Rspamd names 8 recipients of
    // 12.
    List<String> refused = truth.stream().filter(PostfixCapturesTest::isRejected).toList();
    assertThat(reading.rows().stream().filter(PostfixCapturesTest::isRejected))
        .hasSize(refused.size() - (name.equals("postfix-rspamd") ? 3 : 0))
        .doesNotHaveDuplicates()
        .allMatch(
            row ->
                refused.stream()
                    .anyMatch(
                        told -> told.equals(row) || (row.startsWith("|") && told.endsWith(row))));
    assertThat(reading.messages().stream().map(Message::id))
        .doesNotHaveDuplicates()
        .hasSize(
            (int) capture.truth().stream().map(row -> row.getField("message")).distinct().count());
    assertThat(reading.report().warnings()).isEmpty();
  }

  @ParameterizedTest
  @MethodSource("captures")
  void datesEachMessageToWhenItWasSent(String name) throws IOException {
    Capture capture = Capture.named(name);
    List<NamedCsvRecord> truth = capture.truth();

    assertThat(Reading.of(capture.options(), capture.logs()).messages())
        .allSatisfy(
            message ->
                assertThat(truth)
                    .filteredOn(
                        row ->
                            row.getField("recipient")
                                .equals(message.deliveries().get(0).recipient()))
                    .anyMatch(
                        row ->
                            Duration.between(Instant.parse(row.getField("time")), message.time())
                                    .abs()
                                    .toSeconds()
                                < 2));
  }

  @ParameterizedTest
  @MethodSource("captures")
  void theOrderOfFilesAndCopiesOfThemChangeNothing(String name, @TempDir Path folder)
      throws IOException {
    Capture capture = Capture.named(name);
    List<Path> files = new ArrayList<>(List.of(capture.logs()));
    for (Path log : capture.logs()) {
      files.add(Files.copy(log, folder.resolve(log.getFileName())));
    }
    Collections.shuffle(files, new Random(1));

    assertThat(Reading.of(capture.options(), files.toArray(Path[]::new)).messages())
        .containsExactlyInAnyOrderElementsOf(
            Reading.of(capture.options(), capture.logs()).messages());
  }

  private static boolean isRejected(String row) {
    return row.contains("|rejected|");
  }
}

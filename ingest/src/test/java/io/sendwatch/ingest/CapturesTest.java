package io.sendwatch.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.reader.NamedCsvRecord;
import io.sendwatch.core.Delivery;
import io.sendwatch.core.Failure;
import io.sendwatch.core.Message;
import io.sendwatch.core.Outcome;
import io.sendwatch.ingest.input.InputFile;
import io.sendwatch.ingest.input.LineReader;
import io.sendwatch.ingest.input.ReadReport;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The logs of real servers, against what their clients sent and their sinks received. */
class CapturesTest {

  static Stream<String> captures() {
    return Stream.of(
        "postfix-short-traditional",
        "postfix-short-rfc3339",
        "postfix-short-maillogfile",
        "postfix-long-traditional",
        "postfix-long-rfc3339",
        "postfix-long-maillogfile",
        "postfix-rspamd",
        "postfix-amavis",
        "postfix-spamass-milter",
        "exim-default",
        "exim-verbose-spamd",
        "sendmail",
        "opensmtpd-noauth");
  }

  @ParameterizedTest
  @MethodSource("captures")
  void agreesOnAllMailThatWasAccepted(String name) throws IOException {
    Capture capture = Capture.named(name);
    Reading reading = Reading.of(capture.options(), capture.logs());
    // Sendmail logs an alias's targets in its place, unless a local submission names it first.
    List<String> truth = capture.truthRows(name.equals("sendmail"));

    assertThat(reading.rows().stream().filter(row -> !isRejected(row)))
        .containsExactlyInAnyOrderElementsOf(
            truth.stream().filter(row -> !isRejected(row)).toList());
    assertThat(reading.report().warnings()).isEmpty();
  }

  @ParameterizedTest
  @MethodSource("captures")
  void agreesOnRefusedMailAsFarAsTheLogShowsIt(String name) throws IOException {
    Capture capture = Capture.named(name);
    StringBuilder logged = new StringBuilder();
    for (Path log : capture.logs()) {
      try (LineReader lines =
          new LineReader(InputFile.of(log).open(Reading.UTC, new ReadReport()))) {
        lines.stream().forEach(logged::append);
      }
    }
    List<String> refused =
        capture.truthRows(false).stream().filter(CapturesTest::isRejected).toList();
    List<String> read =
        Reading.of(capture.options(), capture.logs()).rows().stream()
            .filter(CapturesTest::isRejected)
            .toList();

    // A refusal's line may lack the login, and OpenSMTPD's the sender too.
    assertThat(read)
        .isNotEmpty()
        .allMatch(
            row ->
                refused.stream()
                    .anyMatch(
                        told -> told.endsWith(row.replaceFirst("^\\|+", "|")) || told.equals(row)));
    List<String> unread =
        new ArrayList<>(refused.stream().map(row -> row.split("\\|", -1)[2]).toList());
    read.forEach(row -> assertThat(unread.remove(row.split("\\|", -1)[2])).as(row).isTrue());
    // What is left was never logged with that message: at most, the address got other mail.
    Set<String> gotOtherMail =
        Reading.of(capture.options(), capture.logs()).messages().stream()
            .flatMap(m -> m.deliveries().stream())
            .map(Delivery::recipient)
            .collect(Collectors.toSet());
    assertThat(unread)
        .noneMatch(
            recipient ->
                logged.indexOf("<" + recipient + ">") >= 0 && !gotOtherMail.contains(recipient));
  }

  @ParameterizedTest
  @MethodSource("captures")
  void keepsTheRecipientsOfEachMessageTogether(String name) throws IOException {
    Capture capture = Capture.named(name);
    List<Message> messages = Reading.of(capture.options(), capture.logs()).messages();

    assertThat(messages).extracting(Message::id).doesNotHaveDuplicates();
    assertThat(
            messages.stream()
                .filter(
                    m -> m.deliveries().stream().anyMatch(d -> d.outcome() != Outcome.REJECTED)))
        .hasSize(
            (int)
                capture.truth().stream()
                    .filter(row -> !row.getField("outcome").equals("rejected"))
                    .map(row -> row.getField("message"))
                    .distinct()
                    .count());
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
                            message.sender().isEmpty()
                                || row.getField("envelope_sender").equals(message.sender()))
                    .anyMatch(
                        row ->
                            Duration.between(Instant.parse(row.getField("time")), message.time())
                                    .abs()
                                    .toSeconds()
                                < 3));
  }

  @ParameterizedTest
  @MethodSource("captures")
  void tellsUnknownRecipientsFromOtherFailures(String name) throws IOException {
    Capture capture = Capture.named(name);
    Map<String, Failure> failures = new HashMap<>();
    Reading.of(capture.options(), capture.logs()).messages().stream()
        .flatMap(message -> message.deliveries().stream())
        .filter(delivery -> delivery.outcome().failed())
        .forEach(delivery -> failures.put(delivery.recipient(), delivery.result().failure()));
    Map<String, Failure> byCase =
        Map.of(
            "hard-bounce",
            Failure.UNKNOWN_RECIPIENT,
            "unknown-recipient",
            Failure.UNKNOWN_RECIPIENT,
            "hard-bounce-after-data",
            Failure.BLOCKED,
            "relay-denied",
            Failure.OTHER,
            "deferred-then-expired",
            Failure.OTHER);

    // OpenSMTPD refuses to relay with the words that it has for an unknown recipient.
    assertThat(capture.details())
        .filteredOn(
            row -> !(name.startsWith("opensmtpd") && row.getField("case").equals("relay-denied")))
        .filteredOn(
            row ->
                byCase.containsKey(row.getField("case"))
                    && failures.containsKey(row.getField("recipient")))
        .hasSizeGreaterThan(6)
        .allSatisfy(
            row ->
                assertThat(failures.get(row.getField("recipient")))
                    .as(row.getField("case"))
                    .isEqualTo(byCase.get(row.getField("case"))));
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

package io.sendwatch.spark.mail;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.sendwatch.core.Message;
import io.sendwatch.ingest.MailReader;
import io.sendwatch.ingest.input.ReadOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CsvCutsTest {
  private static final Configuration HADOOP = new Configuration();
  private static final int ROWS = 200;

  private static final List<String> SUBJECTS =
      List.of(
          "Hello",
          "",
          "A 5\" disk",
          "\"He said \"\"no\"\"\"",
          "\"Two\nlines\"",
          "\"Like a row:\n2026-03-01T00:00:00Z;m;no@example.com;no@example.org;\n\"\"\n\"",
          "Gr\u00fc\u00dfe");

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(ints = {7, 61, 300, 2000})
  void piecesHoldExactlyTheRowsOfTheWhole(int bytes) throws IOException {
    Random random = new Random(bytes);
    StringBuilder text =
        new StringBuilder("\uFEFFAn export\ntime;message_id;sender;recipient;subject");
    for (int i = 0; i < ROWS; i++) {
      text.append(random.nextBoolean() ? "\n" : "\r\n")
          .append("2026-03-01T09:00:00Z;m" + i + ";ann@example.com;r" + i + "@example.org;")
          .append(i == ROWS - 1 ? "Bye" : SUBJECTS.get(random.nextInt(SUBJECTS.size())));
    }
    Path path = Files.writeString(folder.resolve("mail.csv"), text);
    HadoopFile file = HadoopFile.allAt(path.toString(), HADOOP).get(0);
    CsvCuts cuts = new CsvCuts(file, CsvCuts.headerLength(Files.readAllBytes(path), 2), ';');
    List<CsvCuts.Stretch> stretches = new ArrayList<>();
    for (long from = cuts.header(); from < file.end(); from += bytes) {
      stretches.add(cuts.scan(from, from + bytes, HADOOP));
    }

    List<HadoopFile> pieces = cuts.pieces(stretches);

    assertThat(pieces).hasSizeGreaterThan(4);
    assertThat(read(pieces)).hasSize(ROWS).isEqualTo(read(List.of(file)));
  }

  @Test
  void aFileWhoseLinesDoNotEndInALineFeedByteIsLeftWhole() {
    assertThat(CsvCuts.headerLength("time,sender\n1,2\n".getBytes(UTF_16LE), 1)).isNegative();
    assertThat(CsvCuts.headerLength("time,sender\r1,\"2\n\"\r".getBytes(UTF_8), 1)).isNegative();
  }

  private static List<Message> read(List<HadoopFile> files) {
    try (MailReader reader =
        new MailReader(
            files.stream().map(file -> file.input(HADOOP)).toList(),
            ReadOptions.inZone(ZoneOffset.UTC))) {
      List<Message> messages = Stream.generate(reader::next).takeWhile(Objects::nonNull).toList();
      assertThat(reader.report().warnings()).isEmpty();
      return messages;
    }
  }
}

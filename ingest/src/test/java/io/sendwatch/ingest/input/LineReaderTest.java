package io.sendwatch.ingest.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class LineReaderTest {

  @Test
  void linesAreTheSameWhereverTheStreamIsCutIntoChunks() throws IOException {
    Random random = new Random(1);
    List<String> pieces = List.of("plain text", "more", "\n", "\r\n", "\r", "ë", "€", "😀");
    String text =
        random.ints(5000, 0, pieces.size()).mapToObj(pieces::get).collect(Collectors.joining());
    InputStream trickle =
        new ByteArrayInputStream(text.getBytes(UTF_8)) {
          @Override
          public synchronized int read(byte[] buffer, int offset, int length) {
            return super.read(buffer, offset, Math.min(length, 1 + random.nextInt(20)));
          }
        };

    TextReader decoded = new TextReader(trickle, null);
    try (LineReader lines = new LineReader(decoded)) {
      assertThat(lines.stream().toList()).isEqualTo(text.lines().toList());
    }
    assertThat(decoded.guessed()).isFalse();
  }
}

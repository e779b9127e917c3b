package io.sendwatch.core.bytes;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

class NamesTest {
  @Test
  void numbersTextsAsAMapWould() {
    Random random = new Random(1);
    Names names = new Names();
    Map<String, Integer> expected = new HashMap<>();
    for (int i = 0; i < 20_000; i++) {
      String text =
          "ë".repeat(random.nextInt(6)) + Integer.toString(random.nextInt(5000), 36).substring(1);
      assertThat(names.find(text)).isEqualTo(expected.getOrDefault(text, -1));
      expected.putIfAbsent(text, expected.size());

      assertThat(names.number(text)).isEqualTo(expected.get(text));
    }
    assertThat(Arrays.stream(names.sorted()).mapToObj(names::text))
        .containsExactlyElementsOf(new TreeSet<>(expected.keySet()));
    expected.forEach(
        (text, number) -> {
          assertThat(names.text(number)).isEqualTo(text);
          assertThat(names.find(Fingerprint.of(text))).isEqualTo(number);
        });
  }
}

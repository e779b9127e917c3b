package io.sendwatch.ingest.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class IpAddressesTest {
  private final Random random = new Random(1);

  /** Brackets send an address through the library, which is the reference. */
  @Test
  void anAddressIsLeftAsItIsOnlyIfTheLibraryWouldLeaveIt() {
    List<String> groups = List.of("0", "0", "1", "db8", "ffff", "2001", "a0", "0a", "AB", "12345");
    List<String> octets = List.of("0", "7", "10", "192", "255", "256", "010", "1000");
    int unchanged = 0;
    for (int round = 0; round < 5000; round++) {
      String text =
          switch (round % 4) {
            case 0 -> some(octets, 3 + random.nextInt(3), ".");
            case 1 -> some(groups.subList(0, 7), 7 + random.nextInt(3), ":");
            default ->
                some(groups, random.nextInt(5), ":") + "::" + some(groups, random.nextInt(5), ":");
          };
      String canonical = IpAddresses.canonical(text);
      assertThat(canonical).as(text).isEqualTo(IpAddresses.canonical("[" + text + "]"));
      unchanged += text.equals(canonical) ? 1 : 0;
    }
    assertThat(unchanged).isBetween(500, 4500);
  }

  private String some(List<String> choices, int count, String separator) {
    return Stream.generate(() -> choices.get(random.nextInt(choices.size())))
        .limit(count)
        .collect(Collectors.joining(separator));
  }
}

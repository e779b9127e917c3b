package io.sendwatch.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Stream;

/** Holds a part of the public interface to its list in {@code src/test/resources/interface}. */
public final class Pinned {
  private Pinned() {}

  /** The list as it is now is left in {@code target}. */
  public static void check(String name, Stream<String> lines) throws IOException {
    List<String> actual = lines.sorted().distinct().toList();
    Files.write(Shared.root().resolve("service/target/" + name), actual);
    List<String> pinned =
        Files.readAllLines(Shared.root().resolve("service/src/test/resources/interface/" + name));
    assertThat(actual).as("users' programs rely on every line of %s", name).containsAll(pinned);
    assertThat(pinned).as("what is new has to be added to %s", name).containsAll(actual);
  }
}

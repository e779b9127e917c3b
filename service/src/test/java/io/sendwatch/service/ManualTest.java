package io.sendwatch.service;

import static org.assertj.core.api.Assertions.assertThat;

import io.sendwatch.core.features.Feature;
import java.io.IOException;
import java.nio.file.Files;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class ManualTest {

  @Test
  void definesEveryFeatureInTheOrderOfTheColumns() throws IOException {
    String page = Files.readString(Shared.root().resolve("docs/features.md"));

    assertThat(
            Pattern.compile("(?m)^\\| `(\\w+)` \\|")
                .matcher(page)
                .results()
                .map(row -> row.group(1)))
        .containsExactlyElementsOf(Feature.ALL.stream().map(Feature::key).toList());
  }
}

package io.sendwatch.service;

import static org.assertj.core.api.Assertions.assertThat;

import io.sendwatch.core.features.Feature;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.MatchResult;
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

  @Test
  void everyLinkLeadsToAPageAndItsHeading() throws IOException {
    Pattern link = Pattern.compile("]\\((?!https?:)([^)#]*)#?([^)]*)\\)");
    for (Path page : Manual.pages()) {
      for (MatchResult found : link.matcher(Files.readString(page)).results().toList()) {
        Path target = found.group(1).isEmpty() ? page : page.resolveSibling(found.group(1));
        assertThat(target).as("a link in %s", page).exists();
        if (!found.group(2).isEmpty()) {
          assertThat(
                  Files.readAllLines(target).stream()
                      .filter(line -> line.startsWith("#"))
                      .map(
                          line ->
                              line.toLowerCase(Locale.ROOT)
                                  .replaceAll("[^\\w -]", "")
                                  .strip()
                                  .replace(' ', '-')))
              .as("a link in %s", page)
              .contains(found.group(2));
        }
      }
    }
  }
}

package io.sendwatch.service;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The README and the pages under docs. */
public final class Manual {
  private Manual() {}

  /** A fenced block of code. */
  public record Example(String page, String code) {}

  /** The README first, and then by name. */
  static List<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.list(Shared.root().resolve("docs"))) {
      return Stream.concat(
              Stream.of(Shared.root().resolve("README.md")),
              docs.filter(page -> page.toString().endsWith(".md")).sorted())
          .toList();
    }
  }

  public static List<Example> examples(String language) throws IOException {
    List<Example> examples = new ArrayList<>();
    for (Path page : pages()) {
      Pattern.compile("(?s)```" + language + "\n(.*?)```")
          .matcher(Files.readString(page))
          .results()
          .forEach(
              block -> examples.add(new Example(page.getFileName().toString(), block.group(1))));
    }
    return examples;
  }
}

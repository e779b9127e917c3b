package io.sendwatch.service.cli;

import io.sendwatch.ranking.Models;
import java.util.Iterator;
import java.util.Map;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;

/** {@code --model}. */
final class ModelOption {
  @Option(
      names = "--model",
      paramLabel = "NAME",
      converter = Name.class,
      completionCandidates = Name.class,
      description = "One of ${COMPLETION-CANDIDATES}. Default: " + Models.DEFAULT + ".")
  private String name = Models.DEFAULT;

  String name() {
    return name;
  }

  /** What to add to a command so that it means this model too. */
  String flag() {
    return name.equals(Models.DEFAULT) ? "" : " --model " + name;
  }

  /** The model with parameters that a user gave. */
  static Models.Choice choose(String name, Map<String, String> parameters) {
    try {
      return Models.choose(name, parameters);
    } catch (IllegalArgumentException e) {
      throw new UsageException(String.valueOf(e.getMessage()));
    }
  }

  static final class Name implements ITypeConverter<String>, Iterable<String> {
    @Override
    public String convert(String text) throws Exception {
      return Sendwatch.converter(Models::choose).convert(text).name();
    }

    @Override
    public Iterator<String> iterator() {
      return Models.names().iterator();
    }
  }
}

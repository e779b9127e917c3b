package io.sendwatch.ranking;

import io.sendwatch.core.Numbers;
import io.sendwatch.core.Window;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * A model's parameters. The model asks for each by name, with its default and what it means, so the
 * list that users see cannot drift from the code.
 */
public final class Parameters {
  private final Map<String, String> given;
  private final List<Parameter> asked = new ArrayList<>();

  /** One parameter, with the value that is in force. */
  public record Parameter(String name, String value, String meaning) {}

  Parameters(Map<String, String> given) {
    this.given = given;
  }

  public int whole(String name, int usual, int least, int most, String meaning) {
    String text = ask(name, String.valueOf(usual), meaning);
    return checked(name, () -> Numbers.whole(text, least, most));
  }

  /** A number of days. */
  public int days(String name, int usual, String meaning) {
    return whole(name, usual, 1, Window.MAX_DAYS, meaning);
  }

  /** The seed of a model that samples. */
  public int seed() {
    return whole("seed", 1, 0, 999_999_999, "Fixes every random choice.");
  }

  public double number(String name, double usual, double least, double most, String meaning) {
    String text = ask(name, Numbers.plain(usual), meaning);
    return checked(name, () -> Numbers.decimal(text, least, most));
  }

  /**
   * Values with commas between them, each through a parser that throws IllegalArgumentException.
   */
  public <T> List<T> list(String name, String usual, Function<String, T> parser, String meaning) {
    String text = ask(name, usual, meaning);
    return checked(
        name, () -> Stream.of(text.split(",", -1)).map(String::strip).map(parser).toList());
  }

  /** Whether the second of two words was chosen; the first is the default. */
  public boolean either(String name, String usual, String other, String meaning) {
    String text = ask(name, usual, usual + " or " + other + ". " + meaning);
    if (!text.equals(usual) && !text.equals(other)) {
      throw new IllegalArgumentException(
          name + " is " + usual + " or " + other + ", not '" + text + "'");
    }
    return text.equals(other);
  }

  /** All that the model asked for. Fails if anything else was given. */
  List<Parameter> finish(String model) {
    List<String> names = asked.stream().map(Parameter::name).toList();
    for (String name : given.keySet()) {
      if (!names.contains(name)) {
        throw new IllegalArgumentException(
            model
                + " has no parameter '"
                + name
                + "'; it has "
                + (names.isEmpty() ? "none" : String.join(", ", names)));
      }
    }
    return List.copyOf(asked);
  }

  private String ask(String name, String usual, String meaning) {
    String value = given.getOrDefault(name, usual).strip();
    asked.add(new Parameter(name, value, meaning));
    return value;
  }

  private static <T> T checked(String name, Supplier<T> value) {
    try {
      return value.get();
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(name + ": " + e.getMessage(), e);
    }
  }
}

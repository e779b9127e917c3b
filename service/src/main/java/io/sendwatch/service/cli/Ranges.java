package io.sendwatch.service.cli;

import io.sendwatch.core.Window;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Converters for options that take a whole number between two bounds. */
final class Ranges {
  private Ranges() {}

  private abstract static class Between implements ITypeConverter<Integer> {
    private final int least;
    private final int most;

    Between(int least, int most) {
      this.least = least;
      this.most = most;
    }

    @Override
    public Integer convert(String text) {
      if (!text.matches("\\d{1,9}")
          || Integer.parseInt(text) < least
          || Integer.parseInt(text) > most) {
        throw new TypeConversionException(
            "'" + text + "' is not a whole number from " + least + " to " + most);
      }
      return Integer.valueOf(text);
    }
  }

  static final class Year extends Between {
    Year() {
      super(1970, 9999);
    }
  }

  static final class Port extends Between {
    Port() {
      super(0, 65_535);
    }
  }

  static final class Days extends Between {
    Days() {
      super(1, Window.MAX_DAYS);
    }
  }

  static final class Seconds extends Between {
    Seconds() {
      super(1, 86_400);
    }
  }

  static final class Count extends Between {
    Count() {
      super(0, 999_999_999);
    }
  }
}

package io.sendwatch.service.cli;

import io.sendwatch.core.Numbers;
import io.sendwatch.core.Window;
import io.sendwatch.simulator.Scenario;
import picocli.CommandLine.ITypeConverter;

/** Converters for options that take a number between two bounds. */
final class Ranges {
  private Ranges() {}

  abstract static class Whole implements ITypeConverter<Integer> {
    private final int least;
    private final int most;

    Whole(int least, int most) {
      this.least = least;
      this.most = most;
    }

    @Override
    public Integer convert(String text) throws Exception {
      return Sendwatch.converter(given -> Numbers.whole(given, least, most)).convert(text);
    }
  }

  private abstract static class UpTo implements ITypeConverter<Double> {
    private final double most;

    UpTo(double most) {
      this.most = most;
    }

    @Override
    public Double convert(String text) throws Exception {
      return Sendwatch.converter(given -> Numbers.decimal(given, 0, most)).convert(text);
    }
  }

  static final class Year extends Whole {
    Year() {
      super(1970, 9999);
    }
  }

  static final class Port extends Whole {
    Port() {
      super(0, 65_535);
    }
  }

  static final class Days extends Whole {
    Days() {
      super(1, Window.MAX_DAYS);
    }
  }

  static final class DaysOrNone extends Whole {
    DaysOrNone() {
      super(0, Window.MAX_DAYS);
    }
  }

  static final class DaysAhead extends Whole {
    DaysAhead() {
      super(1, 366);
    }
  }

  static final class Seconds extends Whole {
    Seconds() {
      super(1, 86_400);
    }
  }

  static final class Count extends Whole {
    Count() {
      super(0, 999_999_999);
    }
  }

  static final class ListLength extends Whole {
    ListLength() {
      super(1, 1_000_000);
    }
  }

  static final class Folds extends Whole {
    Folds() {
      super(0, 100);
    }
  }

  static final class Users extends Whole {
    Users() {
      super(Scenario.MIN_USERS, 1_000_000);
    }
  }

  static final class Share extends UpTo {
    Share() {
      super(1);
    }
  }

  static final class Rate extends UpTo {
    Rate() {
      super(100_000);
    }
  }
}

package io.sendwatch.spark;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sendwatch.core.SendwatchException;
import io.sendwatch.core.Window;
import io.sendwatch.ingest.input.ReadOptions;
import io.sendwatch.ingest.table.Column;
import java.io.PrintWriter;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.function.Function;
import picocli.CommandLine;

/** The entry point for spark-submit. Exit status: 0 done, 1 failed, 2 wrong usage. */
public final class SparkJob {
  private SparkJob() {}

  public static void main(String[] args) {
    int status =
        run(
            new PrintWriter(System.out, true, UTF_8),
            new PrintWriter(System.err, true, UTF_8),
            args);
    // YARN takes any call of exit for a failure.
    if (status != CommandLine.ExitCode.OK) {
      System.exit(status);
    }
  }

  static int run(PrintWriter out, PrintWriter err, String... args) {
    return new CommandLine(new JobCommand())
        .setOut(out)
        .setErr(err)
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .registerConverter(LocalDate.class, converter(Window::parseDay))
        .registerConverter(ZoneId.class, converter(ReadOptions::parseZone))
        .registerConverter(Column.class, converter(Column::withHeader))
        .setParameterExceptionHandler(
            (e, arguments) -> {
              err.println("sendwatch-spark: " + e.getMessage() + ". See --help.");
              return CommandLine.ExitCode.USAGE;
            })
        .setExecutionExceptionHandler((e, command, parsed) -> failed(e, err))
        .execute(args);
  }

  /** What an executor throws arrives wrapped in Spark's own exceptions. */
  private static int failed(Exception e, PrintWriter err) throws Exception {
    for (Throwable cause = e; cause != null; cause = cause.getCause()) {
      if (cause instanceof SendwatchException) {
        err.println("sendwatch-spark: " + cause.getMessage());
        return CommandLine.ExitCode.SOFTWARE;
      }
    }
    throw e;
  }

  private static <T> CommandLine.ITypeConverter<T> converter(Function<String, T> parser) {
    return text -> {
      try {
        return parser.apply(text);
      } catch (IllegalArgumentException e) {
        throw new CommandLine.TypeConversionException(e.getMessage());
      }
    };
  }
}

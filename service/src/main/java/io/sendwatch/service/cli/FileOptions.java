package io.sendwatch.service.cli;

import io.sendwatch.ingest.MailReader;
import io.sendwatch.ingest.input.InputFile;
import io.sendwatch.ingest.input.ReadOptions;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The files to read, and what they may leave unsaid. */
final class FileOptions {
  @Option(
      names = "--year",
      paramLabel = "YEAR",
      converter = Ranges.Year.class,
      description = "The year in which a log without years begins. Default: from the file's date.")
  private @Nullable Integer year;

  @Option(
      names = "--zone",
      paramLabel = "ZONE",
      description =
          "The zone of times that name none, such as Europe/Berlin. Default: this machine's.")
  private @Nullable ZoneId zone;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The files' encoding. Default: UTF-8, or UTF-16 if it is that.")
  private @Nullable Charset encoding;

  @Option(
      names = "--date-order",
      paramLabel = "ORDER",
      description = "dmy or mdy, for a CSV whose dates could be either.")
  private ReadOptions.@Nullable DateOrder dateOrder;

  @Parameters(
      paramLabel = "FILE",
      arity = "1..*",
      description = "Logs or delivery CSVs, plain or gzipped, in any order. - is standard input.")
  private List<Path> files;

  /** Checks that the files can be read. Each reader from the result starts at their beginning. */
  Supplier<MailReader> readers() {
    List<InputFile> inputs = files.stream().distinct().map(InputFile::of).toList();
    ReadOptions options =
        new ReadOptions(year, zone != null ? zone : ZoneId.systemDefault(), encoding, dateOrder);
    return () -> new MailReader(inputs, options);
  }
}

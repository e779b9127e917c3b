package io.sendwatch.service.cli;

import io.sendwatch.ingest.input.ReadOptions;
import io.sendwatch.ingest.table.Column;
import java.nio.charset.Charset;
import java.time.ZoneId;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What files may leave unsaid. */
final class ReadingOptions {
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

  @Mixin private DateOrderOption dateOrder;

  @Option(
      names = "--column",
      paramLabel = "COLUMN=NAME",
      description =
          "What a CSV or JSON file calls one of our columns, as in sender=Absender. Repeats.")
  private Map<Column, String> columns = new EnumMap<>(Column.class);

  ReadOptions get() {
    Map<String, String> names = new HashMap<>();
    columns.forEach((column, name) -> names.put(column.header(), name));
    return new ReadOptions(
        year, zone != null ? zone : ZoneId.systemDefault(), encoding, dateOrder.get(), names);
  }
}

package io.sendwatch.ingest.table;

import io.sendwatch.core.LabelKind;
import io.sendwatch.ingest.input.InputFile;
import io.sendwatch.ingest.input.ReadOptions;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiFunction;

/** Reads a table of analysts' labels, which has the columns account, day and label at least. */
public final class LabelSheet {
  private LabelSheet() {}

  /** The file's labels in its order, without those that it says were taken back. */
  public static <T> List<T> read(
      InputFile file, ReadOptions options, BiFunction<Sheet.Row, LabelKind, T> label) {
    return Sheet.read(file, options, "account", "day", "label")
        .map(
            row ->
                row.text("undone_at").isEmpty()
                    ? Optional.of(label.apply(row, kind(row)))
                    : Optional.<T>empty())
        .stream()
        .flatMap(Optional::stream)
        .toList();
  }

  private static LabelKind kind(Sheet.Row row) {
    return LabelKind.of(
        row.text("label").toLowerCase(Locale.ROOT).replace("legitimate bulk", "bulk"));
  }
}

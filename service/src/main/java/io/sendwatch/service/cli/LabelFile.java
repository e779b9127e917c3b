package io.sendwatch.service.cli;

import io.sendwatch.core.Address;
import io.sendwatch.core.LabelKind;
import io.sendwatch.ingest.input.InputFile;
import io.sendwatch.ingest.input.ReadOptions;
import io.sendwatch.ingest.table.LabelSheet;
import io.sendwatch.ingest.table.Sheet;
import io.sendwatch.ranking.Label;
import io.sendwatch.service.store.Labels;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Labels as rows of a table. */
final class LabelFile {
  static final List<String> COLUMNS =
      List.of("account", "day", "until", "label", "author", "note", "at", "undone_at", "undone_by");

  private LabelFile() {}

  static List<@Nullable Object> row(Labels.Entry l) {
    return Arrays.asList(
        l.account(),
        l.day().toString(),
        l.until().toString(),
        l.kind().word(),
        l.author(),
        l.note(),
        l.at().toString(),
        Objects.toString(l.undoneAt(), null),
        l.undoneBy());
  }

  /** The file's labels in its order, without those that it says were taken back. */
  static List<Labels.Draft> read(Path file, ReadOptions options, String usualAuthor) {
    return LabelSheet.read(
        InputFile.of(file), options, (row, kind) -> draft(row, kind, usualAuthor));
  }

  /**
   * Leaves out one draft for each stored label that says the same. Times are not compared, since a
   * spreadsheet rounds them.
   */
  static List<Labels.Draft> notAmong(List<Labels.Draft> drafts, List<Labels.Entry> stored) {
    Map<List<Object>, Integer> there = new HashMap<>();
    stored.stream()
        .filter(l -> l.undoneAt() == null)
        .forEach(
            l ->
                there.merge(
                    List.of(
                        new Label(new Address(l.account()), l.day(), l.kind()),
                        l.until(),
                        l.author(),
                        l.note()),
                    1,
                    Integer::sum));
    List<Labels.Draft> fresh = new ArrayList<>();
    for (Labels.Draft draft : drafts) {
      if (there.merge(
              List.of(draft.label(), draft.until(), draft.author(), draft.note()), -1, Integer::sum)
          < 0) {
        fresh.add(draft);
      }
    }
    return fresh;
  }

  private static Labels.Draft draft(Sheet.Row row, LabelKind kind, String usualAuthor) {
    LocalDate day = row.day("day");
    return new Labels.Draft(
        new Label(row.address("account"), day, kind),
        row.text("until").isEmpty() ? kind.usualEnd(day) : row.day("until"),
        row.text("author").isEmpty() ? usualAuthor : row.text("author"),
        row.text("note"),
        row.text("at").isEmpty() ? Instant.now() : row.time("at"));
  }
}

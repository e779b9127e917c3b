package io.sendwatch.ingest.server;

import io.sendwatch.core.Words;
import io.sendwatch.ingest.event.Event;
import io.sendwatch.ingest.event.Fact;
import io.sendwatch.ingest.event.FactMaker;
import io.sendwatch.ingest.event.FactSource;
import io.sendwatch.ingest.event.Micros;
import io.sendwatch.ingest.input.InputFile;
import io.sendwatch.ingest.input.LineReader;
import io.sendwatch.ingest.input.ReadOptions;
import io.sendwatch.ingest.input.ReadReport;
import io.sendwatch.ingest.input.UnreadableLineException;
import io.sendwatch.ingest.table.CsvLayout;
import java.io.Closeable;
import java.io.IOException;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A message tracking log of Microsoft Exchange. Its columns are those that {@code #Fields} names.
 */
public final class ExchangeLog implements FactSource, Closeable {
  private static final String FIELDS = "#Fields: ";

  private final InputFile file;
  private final LineReader lines;
  private final FactMaker facts;
  private final ReadReport report;
  private List<String> columns = List.of();

  public ExchangeLog(InputFile file, ReadOptions options, ReadReport report) throws IOException {
    this.file = file;
    this.report = report;
    lines = new LineReader(file.open(options, report));
    facts = new FactMaker(file, true);
  }

  /** Whether a file that begins with these lines is one. */
  public static boolean begins(List<String> head) {
    return head.stream()
        .map(ExchangeLog::header)
        .anyMatch(
            names -> names.containsAll(List.of("date-time", "event-id", "recipient-address")));
  }

  @Override
  public @Nullable Fact next() throws IOException {
    for (String line = lines.next(); line != null; line = lines.next()) {
      report.countLine();
      try {
        Fact fact = read(line);
        if (fact != null) {
          return fact;
        }
        report.skipLine();
      } catch (UnreadableLineException e) {
        report.unreadableLine(file.name(), lines.number(), e.why());
      }
    }
    return null;
  }

  @Override
  public void close() throws IOException {
    lines.close();
  }

  private @Nullable Fact read(String line) throws UnreadableLineException {
    List<String> header = header(line);
    if (!header.isEmpty()) {
      columns = header;
    }
    if (!header.isEmpty() || line.isBlank() || line.replace("\uFEFF", "").startsWith("#")) {
      return null;
    }
    List<String> cells = CsvLayout.cells(line, ',');
    if (cells.size() < columns.size() || columns.isEmpty()) {
      throw new UnreadableLineException(
          "it has " + Words.count(cells.size(), "cell") + " and #Fields names " + columns.size());
    }
    UnaryOperator<String> cell =
        name -> columns.contains(name) ? cells.get(columns.indexOf(name)).strip() : "";
    try {
      Instant time = Instant.parse(cell.apply("date-time"));
      List<Event> events = new ExchangeRow(cell).events();
      // A message keeps its id on every server of the organisation, so hosts are not told apart.
      return events.isEmpty()
          ? null
          : facts.make(Micros.of(time), "", "", line, lines.number(), events);
    } catch (DateTimeParseException e) {
      throw new UnreadableLineException("its date-time is not a time");
    }
  }

  /** Exports to other tools often keep the names and drop the word before them. */
  private static List<String> header(String line) {
    String names = line.startsWith(FIELDS) ? line.substring(FIELDS.length()) : line;
    return names.contains("event-id,") && names.matches("[a-z, -]+")
        ? List.of(names.strip().split(" *, *", -1))
        : List.of();
  }
}

package io.sendwatch.ingest.csv;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import io.sendwatch.core.Delivery;
import io.sendwatch.core.Message;
import io.sendwatch.core.Origin;
import io.sendwatch.core.Outcome;
import io.sendwatch.core.SendwatchException;
import io.sendwatch.core.Verdict;
import io.sendwatch.core.Words;
import io.sendwatch.ingest.input.InputFile;
import io.sendwatch.ingest.input.IpAddresses;
import io.sendwatch.ingest.input.MessageSource;
import io.sendwatch.ingest.input.ReadOptions;
import io.sendwatch.ingest.input.ReadOptions.DateOrder;
import io.sendwatch.ingest.input.ReadReport;
import io.sendwatch.ingest.input.TextReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a delivery CSV, a message for each row. The rows of one message share its id, and are put
 * together where messages are merged anyway, so they need not be next to each other.
 */
public final class DeliveryCsvReader implements MessageSource {
  /** After this many rows, a file that is mostly unreadable is not going to get better. */
  private static final int BAD_ROWS_TO_GIVE_UP = 1000;

  private static final int EXCERPT_LENGTH = 60;
  private static final Set<String> EMPTY_WORDS = Set.of("null", "n/a", "na", "none", "-", "\\n");

  private final InputFile file;
  private final CsvLayout layout;
  private final ReadOptions options;
  private final ReadReport report;
  private final TextReader text;
  private final Iterator<CsvRecord> rows;
  private final CsvTimes times;
  private @Nullable DateOrder dateOrder;
  private @Nullable String firstProblem;
  private boolean shortRowsAreUsual;
  private long good;
  private long bad;

  public DeliveryCsvReader(InputFile file, CsvLayout layout, ReadOptions options, ReadReport report)
      throws IOException {
    this.file = file;
    this.layout = layout;
    this.options = options;
    this.report = report;
    text = file.open(options, report);
    rows = layout.rows(text).iterator();
    times = new CsvTimes(options.zone(), this::dateOrder);
    dateOrder = options.dateOrder();
    IntStream.range(0, layout.linesAboveRows()).forEach(line -> report.countLine());
  }

  @Override
  public @Nullable Message next() {
    try {
      while (rows.hasNext() && !(bad >= BAD_ROWS_TO_GIVE_UP && bad > good)) {
        Message message = read(rows.next());
        if (message != null) {
          return message;
        }
      }
    } catch (CsvParseException e) {
      throw e.getCause() instanceof SendwatchException cause
          ? cause
          : new SendwatchException(
              file.name() + " has a cell that never ends. Close its quote.", e);
    }
    if (bad > good) {
      throw new SendwatchException(
          "Most rows of " + file.name() + " cannot be read. Correct them; " + firstProblem + ".");
    }
    if (text.guessed()) {
      report.warn(
          file.name()
              + " is not UTF-8 and was read as Windows-1252. For another encoding, give --encoding.");
    }
    return null;
  }

  @Override
  public void close() throws IOException {
    text.close();
  }

  static String excerpt(String cell) {
    return cell.length() <= EXCERPT_LENGTH ? cell : cell.substring(0, EXCERPT_LENGTH) + "...";
  }

  private @Nullable Message read(CsvRecord row) {
    report.countLine();
    if (row.getFields().stream().allMatch(String::isBlank) || layout.isHeader(row)) {
      report.skipLine();
      return null;
    }
    long line = layout.linesAboveRows() + row.getStartingLineNumber();
    try {
      checkShape(row, line);
      Message message = message(row);
      good++;
      return message;
    } catch (IllegalArgumentException e) {
      if (bad++ == 0) {
        firstProblem = "in line " + line + ", " + e.getMessage();
      }
      report.unreadableLine(file.name(), line, String.valueOf(e.getMessage()));
      return null;
    }
  }

  private void checkShape(CsvRecord row, long line) {
    int cells = row.getFieldCount();
    boolean last = !rows.hasNext();
    // An open quote swallows the rest of the file into one cell.
    if (last && row.getField(cells - 1).endsWith("\n")) {
      throw new SendwatchException(
          file.name() + ", line " + line + " opens a quote that is never closed. Close it.");
    }
    boolean extra = row.getFields().stream().skip(layout.width()).anyMatch(cell -> !cell.isBlank());
    // Some exports leave off empty cells at the end, but a last row that alone is short was cut.
    boolean cut = cells < layout.width() && last && good > 0 && !shortRowsAreUsual;
    if (extra || cut) {
      throw new IllegalArgumentException(
          "it has " + Words.count(cells, "cell") + " and the header has " + layout.width());
    }
    shortRowsAreUsual |= cells < layout.width();
  }

  private Message message(CsvRecord row) {
    Instant time = time(layout.cell(row, Column.TIME));
    List<String> senders = AddressCell.read(optional(row, Column.SENDER));
    List<String> recipients = AddressCell.read(optional(row, Column.RECIPIENT));
    if (senders.size() > 1 || recipients.isEmpty()) {
      throw new IllegalArgumentException(
          recipients.isEmpty() ? "it has no recipient" : "it has several senders");
    }
    String sender = senders.isEmpty() ? "" : senders.get(0);
    Outcome outcome = word(row, Column.OUTCOME, Outcome.values(), Outcome::word);
    Verdict verdict = word(row, Column.VERDICT, Verdict.values(), Verdict::word);
    // Content that no filter saw and that was refused anyway never arrived.
    boolean beforeData = outcome == Outcome.REJECTED && verdict == Verdict.NONE;
    String id = optional(row, Column.MESSAGE_ID);
    return new Message(
        id.isEmpty()
            ? time.toEpochMilli()
                + "-"
                + Integer.toHexString(sender.toLowerCase(Locale.ROOT).hashCode())
            : id,
        time,
        origin(row),
        sender,
        recipients.stream().map(to -> new Delivery(to, outcome, verdict, beforeData)).toList());
  }

  private Origin origin(CsvRecord row) {
    String written = optional(row, Column.CLIENT_IP);
    String ip = written.isEmpty() ? null : IpAddresses.canonical(written);
    if (ip == null && !written.isEmpty() && !written.equals("unknown")) {
      throw new IllegalArgumentException("'" + excerpt(written) + "' is not an IP address");
    }
    if (!layout.has(Column.AUTH_USER)) {
      return new Origin.Stated(ip);
    }
    String login = optional(row, Column.AUTH_USER);
    return new Origin.Client(login.isEmpty() ? null : AddressCell.checked(login), ip);
  }

  private Instant time(String cell) {
    try {
      return times.read(cell);
    } catch (DateTimeException e) {
      throw new IllegalArgumentException(
          "'" + excerpt(cell) + "' is not a time such as 2026-03-15T09:30:00Z", e);
    }
  }

  private <T> T word(CsvRecord row, Column column, T[] values, Function<T, String> word) {
    String cell = optional(row, column);
    // Exports made from Postfix's log keep its word for delivered.
    String wanted = cell.equalsIgnoreCase("sent") ? Outcome.DELIVERED.word() : cell;
    for (T value : values) {
      if (word.apply(value).equalsIgnoreCase(wanted)) {
        return value;
      }
    }
    String known =
        Stream.of(values).map(word).filter(w -> !w.isEmpty()).collect(Collectors.joining(", "));
    throw new IllegalArgumentException(
        column.header() + " '" + excerpt(cell) + "' is not one of " + known);
  }

  /** A cell, or empty if it holds what databases and spreadsheets write for nothing. */
  private String optional(CsvRecord row, Column column) {
    String cell = layout.cell(row, column);
    return cell.length() <= 4 && EMPTY_WORDS.contains(cell.toLowerCase(Locale.ROOT)) ? "" : cell;
  }

  /** Looks through the whole file, once, for a date that shows the order. */
  private DateOrder dateOrder(String example) {
    if (dateOrder == null) {
      try (CsvReader<CsvRecord> all = layout.rows(file.open(options, new ReadReport()))) {
        dateOrder =
            all.stream()
                .map(row -> CsvTimes.orderShownBy(layout.cell(row, Column.TIME)))
                .filter(Objects::nonNull)
                .findFirst()
                .orElseThrow(
                    () ->
                        new SendwatchException(
                            file.name()
                                + " has dates such as '"
                                + example
                                + "' that could be day or month first."
                                + " Give --date-order dmy or --date-order mdy."));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return dateOrder;
  }
}

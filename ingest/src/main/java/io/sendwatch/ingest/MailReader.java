package io.sendwatch.ingest;

import io.sendwatch.core.Message;
import io.sendwatch.core.SendwatchException;
import io.sendwatch.core.Words;
import io.sendwatch.ingest.csv.CsvLayout;
import io.sendwatch.ingest.csv.DeliveryCsvReader;
import io.sendwatch.ingest.input.InputFile;
import io.sendwatch.ingest.input.LineReader;
import io.sendwatch.ingest.input.MessageSource;
import io.sendwatch.ingest.input.ReadOptions;
import io.sendwatch.ingest.input.ReadReport;
import io.sendwatch.ingest.log.Prefix;
import io.sendwatch.ingest.postfix.PostfixReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The messages in a set of files of any known format, recognised by content, in any order. */
public final class MailReader implements AutoCloseable {
  /** How many lines are looked at to recognise a file. */
  private static final int HEAD_LINES = 50;

  private static final String KNOWN =
      "Sendwatch reads Postfix, Rspamd and amavis logs, and CSV with the columns time, sender and recipient.";

  private final List<InputFile> files;
  private final ReadOptions options;
  private final ReadReport report = new ReadReport();
  private final Map<InputFile, Prefix> logs = new LinkedHashMap<>();
  private final Deque<Opener> unopened = new ArrayDeque<>();
  private @Nullable MessageSource source;
  private boolean anyMessage;
  private boolean anyVerdict;

  private interface Opener {
    MessageSource open() throws IOException;
  }

  /**
   * Recognises every file before any is read.
   *
   * @throws SendwatchException if one is in no known format, or all are empty
   */
  public MailReader(List<InputFile> files, ReadOptions options) {
    this.files = files;
    this.options = options;
    files.forEach(this::recognise);
    if (!logs.isEmpty()) {
      unopened.add(() -> new PostfixReader(logs, options, report));
    }
    if (unopened.isEmpty()) {
      throw new SendwatchException(
          names()
              + (files.size() == 1 ? " is" : " are")
              + " empty. If the log was just rotated, name the previous one.");
    }
  }

  /**
   * The next message; null after the last.
   *
   * @throws SendwatchException if the files turn out to hold no mail
   */
  public @Nullable Message next() {
    try {
      while (source != null || !unopened.isEmpty()) {
        if (source == null) {
          source = unopened.remove().open();
        }
        Message message = source.next();
        if (message != null) {
          anyMessage = true;
          return message;
        }
        anyVerdict |= source instanceof PostfixReader postfix && postfix.sawVerdicts();
        close();
      }
    } catch (IOException e) {
      throw new SendwatchException("Reading " + names() + " failed: " + e.getMessage(), e);
    }
    if (!anyMessage) {
      throw new SendwatchException(
          "There is no mail in "
              + names()
              + (anyVerdict ? ", only Rspamd's verdicts. Name Postfix's log too." : ". " + KNOWN));
    }
    return null;
  }

  /** How much of the files has been read, from 0 to 1. */
  public double progress() {
    long size = files.stream().mapToLong(InputFile::size).sum();
    return Math.min(
        1, files.stream().mapToLong(InputFile::position).sum() / (double) Math.max(size, 1));
  }

  public ReadReport report() {
    return report;
  }

  @Override
  public void close() {
    try {
      if (source != null) {
        source.close();
        source = null;
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void recognise(InputFile file) {
    List<String> head = head(file);
    List<Prefix> prefixes =
        head.stream().map(String::strip).map(Prefix::of).filter(Objects::nonNull).toList();
    CsvLayout layout = CsvLayout.find(head);
    if (layout != null && layout.missing().isEmpty()) {
      unopened.add(() -> new DeliveryCsvReader(file, layout, options, report));
    } else if (prefixes.stream().anyMatch(prefix -> !prefix.program().isEmpty())) {
      logs.put(file, prefixes.get(0));
    } else if (layout != null) {
      throw new SendwatchException(
          file.name()
              + " has no column "
              + String.join(" or ", layout.missing())
              + ". A delivery CSV needs time, sender and recipient in its header.");
    } else if (head.stream().allMatch(String::isBlank)) {
      report.warn(file.name() + " is empty.");
    } else {
      throw new SendwatchException(file.name() + " is not in a known format. " + KNOWN);
    }
  }

  private List<String> head(InputFile file) {
    List<String> head = new ArrayList<>();
    try (LineReader lines = new LineReader(file.open(options, new ReadReport()))) {
      String line;
      while (head.size() < HEAD_LINES && (line = lines.next()) != null) {
        head.add(line);
      }
    } catch (IOException e) {
      throw new SendwatchException(file.name() + " cannot be read: " + e.getMessage(), e);
    }
    return head;
  }

  private String names() {
    String first = files.get(0).name();
    return files.size() == 1
        ? first
        : first + " and " + Words.count(files.size() - 1L, "other file");
  }
}

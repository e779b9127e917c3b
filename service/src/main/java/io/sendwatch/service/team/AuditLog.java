package io.sendwatch.service.team;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import io.sendwatch.core.Mentions;
import io.sendwatch.service.database.Secrets;
import io.sendwatch.service.export.Json;
import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.atomic.LongAdder;

/**
 * Who did what: a file that no entry ever leaves, one JSON object to a line. It is outside the
 * graph, which every analyst can query.
 */
public final class AuditLog {
  /** Holds the longest query's text however it is escaped, or a label on thousands of accounts. */
  private static final int MAX_DETAIL_LENGTH = 128_000;

  private final Path file;

  /**
   * One deed.
   *
   * @param address the client's IP; empty for the command line
   */
  public record Entry(Instant at, String user, String address, String action, String detail) {}

  public AuditLog(Path file) {
    this.file = file;
  }

  public void add(String user, String address, String action, String detail) {
    String kept =
        detail.length() > MAX_DETAIL_LENGTH ? detail.substring(0, MAX_DETAIL_LENGTH) + "…" : detail;
    Entry entry =
        new Entry(Instant.now().truncatedTo(ChronoUnit.MILLIS), user, address, action, kept);
    WriteLock.holding(
        file,
        () -> {
          try (Writer out = appendingTo(file)) {
            out.write(line(entry));
          }
        });
  }

  /** Blanks an address wherever it stands, and returns the number of entries that had it. */
  public long blank(Mentions mentions) {
    LongAdder changed = new LongAdder();
    Path draft = file.resolveSibling("." + file.getFileName() + ".draft");
    WriteLock.holding(
        file,
        () -> {
          if (!Files.exists(file)) {
            return;
          }
          Files.deleteIfExists(draft);
          try (BufferedReader in = reader();
              Writer out = appendingTo(draft)) {
            for (String line = in.readLine(); line != null; line = in.readLine()) {
              Entry entry = entry(line);
              Entry blanked =
                  new Entry(
                      entry.at(),
                      mentions.blanked(entry.user()),
                      entry.address(),
                      entry.action(),
                      mentions.blanked(entry.detail()));
              changed.add(blanked.equals(entry) ? 0 : 1);
              out.write(blanked.equals(entry) ? line + "\n" : line(blanked));
            }
          }
          Secrets.publish(draft, file);
        });
    return changed.sum();
  }

  /**
   * The latest entries, newest first.
   *
   * @param user whose; empty for everybody's
   * @param text what the action or the detail holds, in any case
   */
  public List<Entry> latest(String user, String text, int limit) {
    if (!Files.exists(file)) {
      return List.of();
    }
    String wanted = text.toLowerCase(Locale.ROOT);
    Deque<Entry> latest = new ArrayDeque<>();
    try (BufferedReader in = reader()) {
      in.lines()
          .map(AuditLog::entry)
          .filter(entry -> user.isEmpty() || entry.user().equals(user))
          .filter(
              entry ->
                  (entry.action() + " " + entry.detail()).toLowerCase(Locale.ROOT).contains(wanted))
          .forEach(
              entry -> {
                latest.addFirst(entry);
                if (latest.size() > limit) {
                  latest.removeLast();
                }
              });
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return List.copyOf(latest);
  }

  private BufferedReader reader() throws IOException {
    return new BufferedReader(new InputStreamReader(Files.newInputStream(file), UTF_8));
  }

  private static Writer appendingTo(Path path) throws IOException {
    return new BufferedWriter(
        new OutputStreamWriter(
            Channels.newOutputStream(
                FileChannel.open(
                    path,
                    Set.of(StandardOpenOption.CREATE, StandardOpenOption.APPEND),
                    PosixFilePermissions.asFileAttribute(
                        PosixFilePermissions.fromString("rw-------")))),
            UTF_8));
  }

  private static String line(Entry entry) {
    return Json.write(entry) + "\n";
  }

  /** A line that a full disk cut short is shown as it is, and does not hide the others. */
  private static Entry entry(String line) {
    try {
      return Json.MAPPER.readValue(line, Entry.class);
    } catch (JsonProcessingException e) {
      return new Entry(Instant.EPOCH, "", "", "unreadable", line);
    }
  }
}

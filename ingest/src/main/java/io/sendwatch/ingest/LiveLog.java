package io.sendwatch.ingest;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.sendwatch.core.SendwatchException;
import io.sendwatch.ingest.input.InputFile;
import io.sendwatch.ingest.input.ReadOptions;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Properties;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A log that is being written and rotated. It says which parts of which files are new.
 *
 * <p>Files are known by their first line, not by name or inode. So it makes no difference whether
 * the log was renamed or copied and truncated: the old content turns up under another name, and is
 * read on from where it was left.
 */
public final class LiveLog {
  private static final int FIRST_LINE = 4096;
  private static final int SEARCHED = 1 << 16;

  private final Path log;
  private final Path stateFile;
  private final Properties state = new Properties();
  private final Properties pending = new Properties();

  /**
   * Goes on from where the last server stopped.
   *
   * @param stateFolder where it keeps how far it has come
   */
  public LiveLog(Path log, Path stateFolder) throws IOException {
    this.log = log.toAbsolutePath().normalize();
    stateFile =
        Files.createDirectories(stateFolder).resolve(name(this.log.toString().getBytes(UTF_8)));
    if (Files.exists(stateFile)) {
      try (InputStream in = Files.newInputStream(stateFile)) {
        state.load(in);
      }
    }
    // Rotations from before the log was first followed are for ingest to read, if they are wanted.
    state.putIfAbsent("since", Instant.now().toString());
  }

  /** Fails unless the path is a readable file that is empty or begins like a known format. */
  public static void requireFollowable(Path log, ReadOptions options) {
    if (!Files.exists(log) && log.toString().contains("*")) {
      throw new SendwatchException(
          log + " is a pattern. Name the log itself; its rotations are found beside it.");
    }
    if (Files.exists(log) && !Files.isRegularFile(log)) {
      throw new SendwatchException(
          log + " is not a plain file, so it cannot be followed. Name the log itself.");
    }
    new MailReader(List.of(InputFile.named(log.toString(), log.toAbsolutePath())), options).close();
  }

  /** The whole lines that have not been read yet, in the log and in its rotations. */
  public List<InputFile> unread() throws IOException {
    pending.clear();
    pending.put("since", state.get("since"));
    List<InputFile> unread = new ArrayList<>();
    for (Path path : family()) {
      InputFile file = InputFile.of(path);
      boolean packed = file.isCompressed();
      String key = identity(file, packed);
      long end = packed ? file.size() : endOfLastLine(file);
      boolean wanted =
          path.equals(log)
              || state.containsKey(key)
              || file.modified().isAfter(Instant.parse(state.getProperty("since")));
      if (end == 0 || !wanted) {
        continue;
      }
      long read = Long.parseLong(state.getProperty(key, "0"));
      if (end != read) {
        unread.add(file.between(packed || end < read ? 0 : read, end));
      }
      // While a copy is being made, two files have one first line. The longer counts.
      pending.merge(key, String.valueOf(end), (a, b) -> Long.parseLong((String) a) > end ? a : b);
    }
    return unread;
  }

  /** Notes that what {@link #unread} last gave is in the graph. */
  public void markRead() throws IOException {
    if (state.equals(pending)) {
      return;
    }
    state.clear();
    state.putAll(pending);
    Path draft = stateFile.resolveSibling(stateFile.getFileName() + ".draft");
    try (OutputStream out = Files.newOutputStream(draft)) {
      state.store(out, log.toString());
    }
    Files.move(draft, stateFile, StandardCopyOption.ATOMIC_MOVE);
  }

  /** The log, and the files beside it named like mail.log.1, mail.log-20260310 or mail.log.2.gz. */
  private List<Path> family() throws IOException {
    Pattern names =
        Pattern.compile(Pattern.quote(String.valueOf(log.getFileName())) + "(?:[._-]\\d[\\w.-]*)?");
    try (Stream<Path> beside = Files.list(requireNonNull(log.getParent()))) {
      return beside
          .filter(
              file ->
                  names.matcher(file.getFileName().toString()).matches()
                      && Files.isRegularFile(file))
          .sorted()
          .toList();
    }
  }

  private static String identity(InputFile file, boolean packed) throws IOException {
    byte[] start = file.bytes(0, FIRST_LINE);
    int lineEnd = packed ? -1 : new String(start, ISO_8859_1).indexOf('\n');
    return name(lineEnd < 0 ? start : Arrays.copyOf(start, lineEnd));
  }

  /** A line that is still being written is left for next time. */
  private static long endOfLastLine(InputFile file) throws IOException {
    for (long end = file.size(); end > 0; end -= SEARCHED) {
      long from = Math.max(0, end - SEARCHED);
      byte[] bytes = file.bytes(from, (int) (end - from));
      for (int i = bytes.length - 1; i >= 0; i--) {
        if (bytes[i] == '\n') {
          return from + i + 1;
        }
      }
    }
    return 0;
  }

  private static String name(byte[] bytes) {
    return UUID.nameUUIDFromBytes(bytes).toString();
  }
}

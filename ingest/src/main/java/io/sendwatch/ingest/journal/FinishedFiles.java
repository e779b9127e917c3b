package io.sendwatch.ingest.journal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.sendwatch.ingest.input.InputFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.Set;

/** The files that were read to their end, known by what renaming does not change. */
public final class FinishedFiles {
  /** Enough for a large Maildir, and 7 MB on disk. */
  private static final int MAX_FILES = 200_000;

  private static final int SAMPLE = 4096;

  private final Path file;
  private final Set<String> signatures = new LinkedHashSet<>();

  FinishedFiles(Path file) throws IOException {
    this.file = file;
    if (Files.exists(file)) {
      signatures.addAll(Files.readAllLines(file, ISO_8859_1));
    }
  }

  /**
   * Notes a file as read, and says whether it was new.
   *
   * @param settings all that decides what reading it gives; with others, it is new again
   */
  public boolean add(InputFile input, String settings) throws IOException {
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      digest.update((settings + input.size() + " " + input.modified()).getBytes(UTF_8));
      digest.update(input.bytes(0, SAMPLE));
      String signature =
          HexFormat.of()
              .formatHex(
                  digest.digest(input.bytes(Math.max(0, input.size() - SAMPLE), SAMPLE)), 0, 16);
      boolean known = signatures.remove(signature);
      signatures.add(signature);
      return !known;
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("every JDK has SHA-256", e);
    }
  }

  void save() throws IOException {
    Path draft = file.resolveSibling("files.draft");
    Files.write(
        draft, signatures.stream().skip(Math.max(0, signatures.size() - MAX_FILES)).toList());
    Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
  }
}

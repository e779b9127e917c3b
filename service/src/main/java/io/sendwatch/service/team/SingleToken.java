package io.sendwatch.service.team;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sendwatch.service.database.Secrets;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.HexFormat;

/**
 * The one secret for one purpose, such as uploading logs, that allows nothing else. Only its hash
 * is kept.
 */
public final class SingleToken {
  private final Path file;

  public SingleToken(Path file) {
    this.file = file;
  }

  /** Makes a new token, which ends the one before. */
  public String reset() {
    String token = Secrets.generate();
    try {
      Secrets.write(file, hash(token) + "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return token;
  }

  public boolean accepts(String token) throws IOException {
    return Files.exists(file)
        && MessageDigest.isEqual(
            hash(token).getBytes(UTF_8), Files.readString(file).strip().getBytes(UTF_8));
  }

  /** A fast hash will do, since the token is random and too long to guess. */
  public static String hash(String token) {
    try {
      return HexFormat.of()
          .formatHex(MessageDigest.getInstance("SHA-256").digest(token.getBytes(UTF_8)));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("every JDK has SHA-256", e);
    }
  }
}

package io.sendwatch.service.team;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sendwatch.service.database.Secrets;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.HexFormat;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;

/** What is kept of a password. */
public record PasswordHash(int iterations, String salt, String hash) {
  /** OWASP's figure for PBKDF2 with SHA-256. */
  private static final int ITERATIONS = 600_000;

  /** Matches nothing, and takes as long about it as any other. */
  public static final PasswordHash NONE = new PasswordHash(ITERATIONS, "salt", "");

  static PasswordHash of(String password) {
    String salt = Secrets.generate();
    return new PasswordHash(ITERATIONS, salt, hash(password, salt, ITERATIONS));
  }

  public boolean matches(String password) {
    return MessageDigest.isEqual(
        hash(password, salt, iterations).getBytes(UTF_8), hash.getBytes(UTF_8));
  }

  private static String hash(String password, String salt, int iterations) {
    try {
      PBEKeySpec spec =
          new PBEKeySpec(password.toCharArray(), salt.getBytes(UTF_8), iterations, 256);
      return HexFormat.of()
          .formatHex(
              SecretKeyFactory.getInstance("PBKDF2WithHmacSHA256")
                  .generateSecret(spec)
                  .getEncoded());
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("every JDK has PBKDF2", e);
    }
  }
}

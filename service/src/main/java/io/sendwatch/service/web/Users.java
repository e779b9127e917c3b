package io.sendwatch.service.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sendwatch.service.database.Secrets;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;

/** Who may log in: a file with a line of {@code name:iterations:salt:hash} for each user. */
public final class Users {
  public static final String ADMIN = "admin";

  /** OWASP's figure for PBKDF2 with SHA-256. */
  private static final int ITERATIONS = 600_000;

  private final Path file;

  public Users(Path file) {
    this.file = file;
  }

  public boolean isEmpty() {
    return entries().isEmpty();
  }

  /** Gives a user a new random password, and returns it. Only its hash is kept. */
  public String resetPassword(String name) {
    String password = Secrets.generate();
    String salt = Secrets.generate();
    Map<String, String> entries = entries();
    entries.put(
        name,
        String.join(":", name, String.valueOf(ITERATIONS), salt, hash(password, salt, ITERATIONS)));
    try {
      Secrets.write(file, String.join("\n", entries.values()) + "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return password;
  }

  /** Takes as long for an unknown name as for a wrong password. */
  boolean accepts(String name, String password) {
    String[] entry = entries().getOrDefault(name, ":" + ITERATIONS + ":salt:").split(":", -1);
    String hash = hash(password, entry[2], Integer.parseInt(entry[1]));
    return MessageDigest.isEqual(hash.getBytes(UTF_8), entry[3].getBytes(UTF_8));
  }

  /** Changes whenever the user's password does. */
  String credential(String name) {
    return entries().getOrDefault(name, "");
  }

  /** Read anew each time, so that another command's change takes effect at once. */
  private Map<String, String> entries() {
    Map<String, String> entries = new LinkedHashMap<>();
    try {
      for (String line : Files.exists(file) ? Files.readAllLines(file) : List.<String>of()) {
        if (line.matches("[^:]+:\\d{1,9}:\\w+:\\w+")) {
          entries.put(line.substring(0, line.indexOf(':')), line);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return entries;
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

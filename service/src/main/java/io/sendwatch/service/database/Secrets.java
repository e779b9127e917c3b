package io.sendwatch.service.database;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.SecureRandom;

/** Makes secrets, and files fit to hold them. */
public final class Secrets {
  private static final SecureRandom RANDOM = new SecureRandom();

  /** Without the characters that are mistaken for each other, and those a shell would act on. */
  private static final String ALPHABET = "abcdefghjkmnpqrstuvwxyz23456789";

  /** About 138 bits. */
  private static final int LENGTH = 28;

  private Secrets() {}

  public static String generate() {
    StringBuilder secret = new StringBuilder();
    RANDOM.ints(LENGTH, 0, ALPHABET.length()).forEach(i -> secret.append(ALPHABET.charAt(i)));
    return secret.toString();
  }

  /** Replaces a file in one step, with one that only its owner can read. */
  public static void write(Path file, String content) throws IOException {
    // Temporary files are made readable by their owner only.
    Path draft = Files.createTempFile(requireNonNull(file.getParent()), ".draft", "");
    try {
      Files.writeString(draft, content);
      publish(draft, file);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  /** Gives a finished draft its name in one step, so that both outlast a power cut. */
  public static void publish(Path draft, Path file) throws IOException {
    sync(draft);
    Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    sync(requireNonNull(file.getParent()));
  }

  /** Returns once a file or a folder is on disk. */
  public static void sync(Path path) throws IOException {
    try (FileChannel channel = FileChannel.open(path)) {
      channel.force(true);
    }
  }
}

package io.sendwatch.service;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** The server captures and public corpora, which are not part of the repository. */
public final class Shared {
  private Shared() {}

  /** Skips the test if the file is not on this machine. */
  public static Path file(String name) {
    Path file = Path.of(System.getProperty("sendwatch.shared", "../../shared"), name).normalize();
    assumeTrue(Files.exists(file), () -> file + " is not on this machine");
    return file;
  }

  /** The root of the repository. */
  public static Path root() {
    return Path.of(System.getProperty("sendwatch.root", ".."));
  }
}

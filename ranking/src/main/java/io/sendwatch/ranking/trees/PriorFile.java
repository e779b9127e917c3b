package io.sendwatch.ranking.trees;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/**
 * The {@link Prior} as the build leaves it in the jar, which spares each ranking process some ten
 * seconds. A build machine that cannot run XGBoost leaves none, and the prior is then trained anew.
 */
public final class PriorFile {
  private static final String NAME = "prior.ubj";

  private PriorFile() {}

  /** Writes it below the folder of compiled classes that the one argument names. */
  public static void main(String[] args) throws IOException {
    Path file = Path.of(args[0], PriorFile.class.getPackageName().replace('.', '/'), NAME);
    // First, so that a failure cannot leave the prior of other features.
    Files.deleteIfExists(file);
    Files.write(file, Prior.train().trees().toBytes());
  }

  static Optional<Trees> read() {
    try (InputStream in = PriorFile.class.getResourceAsStream(NAME)) {
      return in == null ? Optional.empty() : Optional.of(Trees.fromBytes(in.readAllBytes()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}

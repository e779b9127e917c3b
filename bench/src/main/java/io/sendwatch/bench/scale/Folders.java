package io.sendwatch.bench.scale;

import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;

/** Whole folders at a time. */
final class Folders {
  private Folders() {}

  /** In bytes. Files may come and go meanwhile, which the libraries' walks do not forgive. */
  static long size(Path path) {
    File[] files = path.toFile().listFiles();
    return files == null
        ? path.toFile().length()
        : Arrays.stream(files).mapToLong(file -> size(file.toPath())).sum();
  }

  /** Keeps the permissions, since a data directory holds secrets. */
  static void copy(Path from, Path to) throws IOException {
    try (Stream<Path> paths = Files.walk(from)) {
      for (Path path : paths.toList()) {
        Files.copy(path, to.resolve(from.relativize(path)), COPY_ATTRIBUTES);
      }
    }
  }

  /** The same path, with nothing at it and with its parent in place. */
  static Path vacate(Path folder) throws IOException {
    FileUtils.deleteDirectory(folder.toFile());
    FileUtils.forceMkdirParent(folder.toFile());
    return folder;
  }
}

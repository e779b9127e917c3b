package io.sendwatch.ingest.input;

import java.io.Closeable;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Lines of text in bounded memory. */
public final class LineReader implements Closeable {
  /** Syslog daemons cut lines at 8 kB or 64 kB. */
  public static final int MAX_LENGTH = 1 << 20;

  private final Reader text;
  private final char[] buffer = new char[1 << 16];
  private int position;
  private int limit;
  private long number;
  private boolean terminated;
  private boolean overlong;

  public LineReader(Reader text) {
    this.text = text;
  }

  /** The next line without its ending, cut to {@link #MAX_LENGTH}; null after the last. */
  public @Nullable String next() throws IOException {
    while (overlong) {
      read();
    }
    String line = read();
    number += line == null ? 0 : 1;
    return line;
  }

  /** The lines that are left. Closing the stream closes this. */
  public Stream<String> stream() {
    return Stream.generate(this::nextUnchecked)
        .takeWhile(Objects::nonNull)
        .onClose(this::closeUnchecked);
  }

  private @Nullable String nextUnchecked() {
    try {
      return next();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void closeUnchecked() {
    try {
      close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Reads to the end of the line, or until it is too long. The rest is then skipped on the way to
   * the next.
   */
  private @Nullable String read() throws IOException {
    StringBuilder line = new StringBuilder();
    terminated = false;
    while (!terminated && line.length() < MAX_LENGTH && (position < limit || fill())) {
      // A log that was truncated under its writer starts with a run of zeros.
      while (line.isEmpty() && position < limit && buffer[position] == 0) {
        position++;
      }
      int start = position;
      while (position < limit && buffer[position] != '\n' && buffer[position] != '\r') {
        position++;
      }
      line.append(buffer, start, Math.min(position - start, MAX_LENGTH - line.length()));
      if (position < limit) {
        terminated = true;
        if (buffer[position++] == '\r'
            && (position < limit || fill())
            && buffer[position] == '\n') {
          position++;
        }
      }
    }
    overlong = !terminated && line.length() >= MAX_LENGTH;
    return terminated || !line.isEmpty() ? line.toString() : null;
  }

  /** The number of the latest line, from 1. */
  public long number() {
    return number;
  }

  /** Whether the latest line had an ending. One without may have been cut short. */
  public boolean terminated() {
    return terminated;
  }

  @Override
  public void close() throws IOException {
    text.close();
  }

  private boolean fill() throws IOException {
    position = 0;
    limit = Math.max(text.read(buffer), 0);
    return limit > 0;
  }
}

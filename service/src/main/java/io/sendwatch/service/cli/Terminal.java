package io.sendwatch.service.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sendwatch.core.Words;
import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleConsumer;

/** Results go to {@code out}; progress, warnings and errors to {@code err}. Both are UTF-8. */
record Terminal(Writer out, PrintWriter err) {

  /** Often enough to show life, and seldom enough for a cron job's mail. */
  private static final Duration PROGRESS_INTERVAL = Duration.ofSeconds(4);

  static Terminal standard() {
    return new Terminal(
        new BufferedWriter(
            new OutputStreamWriter(new FileOutputStream(FileDescriptor.out), UTF_8), 1 << 16),
        new PrintWriter(new OutputStreamWriter(System.err, UTF_8), true));
  }

  /** A line of a command's result. */
  void print(String line) {
    try {
      out.append(Words.printable(line)).append('\n').flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  void say(String line) {
    err.println(Words.printable(line));
  }

  void warn(String warning) {
    say("Warning: " + warning);
  }

  /** Takes how much of some work is done, from 0 to 1, and says so if the work is long. */
  DoubleConsumer progress(String work) {
    AtomicLong lastSaid = new AtomicLong(System.nanoTime());
    return done -> {
      if (done < 1 && System.nanoTime() - lastSaid.get() >= PROGRESS_INTERVAL.toNanos()) {
        lastSaid.set(System.nanoTime());
        say(work + ": " + (int) (done * 100) + "%");
      }
    };
  }
}

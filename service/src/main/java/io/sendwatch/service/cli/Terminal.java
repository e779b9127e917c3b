package io.sendwatch.service.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sendwatch.core.Words;
import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleConsumer;
import java.util.function.LongConsumer;

/** Results go to {@code out}; progress, warnings and errors to {@code err}. Both are UTF-8. */
record Terminal(BufferedReader in, Writer out, PrintWriter err) {

  /** Often enough to show life, and seldom enough for a cron job's mail. */
  private static final Duration PROGRESS_INTERVAL = Duration.ofSeconds(4);

  static Terminal standard() {
    return new Terminal(
        new BufferedReader(new InputStreamReader(System.in, UTF_8)),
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

  /** The next line of input; empty if there is none. */
  String ask(String question) {
    say(question);
    try {
      return Objects.requireNonNullElse(in.readLine(), "").strip();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Takes how much of some work is done, from 0 to 1, and says so if the work is long. */
  DoubleConsumer progress(String work) {
    BooleanSupplier due = everyInterval();
    return done -> {
      if (done < 1 && due.getAsBoolean()) {
        say(work + ": " + (int) (done * 100) + "%");
      }
    };
  }

  /** The same for work of unknown size: takes how many more things are done. */
  LongConsumer tally(String work, String things) {
    BooleanSupplier due = everyInterval();
    AtomicLong done = new AtomicLong();
    return more -> {
      long all = done.addAndGet(more);
      if (due.getAsBoolean()) {
        say(work + ": " + Words.number(all) + " " + things);
      }
    };
  }

  private static BooleanSupplier everyInterval() {
    AtomicLong last = new AtomicLong(System.nanoTime());
    return () -> {
      boolean due = System.nanoTime() - last.get() >= PROGRESS_INTERVAL.toNanos();
      if (due) {
        last.set(System.nanoTime());
      }
      return due;
    };
  }
}

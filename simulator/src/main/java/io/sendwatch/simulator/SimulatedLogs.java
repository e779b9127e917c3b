package io.sendwatch.simulator;

import io.sendwatch.core.Message;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A scenario on disk: Postfix's log and Rspamd's log, and the attacks that are in them. */
public record SimulatedLogs(Path postfix, Path rspamd, List<Attack> attacks) {

  /** Writes the two files into a folder that exists. Without a filter, Rspamd's is empty. */
  public static SimulatedLogs write(Scenario scenario, Path folder) throws IOException {
    SimulatedLogs logs =
        new SimulatedLogs(
            folder.resolve("mail.log"), folder.resolve("rspamd.log"), new ArrayList<>());
    try (Writer postfix = Files.newBufferedWriter(logs.postfix);
        Writer rspamd = Files.newBufferedWriter(logs.rspamd)) {
      Simulation.play(
          scenario,
          day -> {
            for (Message message : day.messages()) {
              LogLines lines = new LogLines(message);
              lines.postfix().forEach(line -> writeLine(postfix, line));
              if (scenario.threat().filter() != null) {
                writeLine(rspamd, lines.rspamd());
              }
            }
            logs.attacks.addAll(day.attacks());
          });
    } catch (UncheckedIOException e) {
      throw new IOException(e.getMessage(), e);
    }
    return logs;
  }

  private static void writeLine(Writer out, String line) {
    try {
      out.append(line).append('\n');
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}

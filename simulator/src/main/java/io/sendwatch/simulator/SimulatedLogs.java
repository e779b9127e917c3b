package io.sendwatch.simulator;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A scenario on disk: Postfix's log and Rspamd's log, and the attacks that are in them. */
public record SimulatedLogs(Path postfix, Path rspamd, List<Attack> attacks) {

  /** Writes the two files into a folder that exists. Without a filter, Rspamd's is empty. */
  public static SimulatedLogs write(Scenario scenario, Path folder) throws IOException {
    List<Attack> attacks = new ArrayList<>();
    try (LogWriter logs = new LogWriter(folder, scenario.threat().filter() != null)) {
      Simulation.play(
          scenario,
          day -> {
            day.messages().forEach(logs::write);
            attacks.addAll(day.attacks());
          });
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
    return new SimulatedLogs(
        folder.resolve(LogWriter.POSTFIX), folder.resolve(LogWriter.RSPAMD), attacks);
  }
}

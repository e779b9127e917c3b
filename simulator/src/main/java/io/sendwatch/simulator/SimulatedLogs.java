package io.sendwatch.simulator;

import io.sendwatch.core.Message;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/** A scenario on disk: Postfix's log, Rspamd's log, and a CSV of the attacks in them. */
public record SimulatedLogs(Path postfix, Path rspamd, Path attacks) {

  /** Writes the three files into a folder that exists, over any that are there. */
  public static SimulatedLogs write(Scenario scenario, Path folder) throws IOException {
    SimulatedLogs logs =
        new SimulatedLogs(
            folder.resolve("mail.log"),
            folder.resolve("rspamd.log"),
            folder.resolve("attacks.csv"));
    try (Writer postfix = Files.newBufferedWriter(logs.postfix);
        Writer rspamd = Files.newBufferedWriter(logs.rspamd);
        Writer attacks = Files.newBufferedWriter(logs.attacks)) {
      attacks.write("day,account,style,deliveries,tagged\n");
      Simulation.play(
          scenario,
          day -> {
            for (Message message : day.messages()) {
              LogLines lines = new LogLines(message);
              lines.postfix().forEach(line -> writeLine(postfix, line));
              writeLine(rspamd, lines.rspamd());
            }
            day.attacks().forEach(attack -> writeLine(attacks, row(attack)));
          });
    } catch (UncheckedIOException e) {
      throw new IOException(e.getMessage(), e);
    }
    return logs;
  }

  private static String row(Attack attack) {
    String style = attack.style().name().toLowerCase(Locale.ROOT);
    return attack.day()
        + ","
        + attack.account()
        + ","
        + style
        + ","
        + attack.deliveries()
        + ","
        + attack.tagged();
  }

  private static void writeLine(Writer out, String line) {
    try {
      out.append(line).append('\n');
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}

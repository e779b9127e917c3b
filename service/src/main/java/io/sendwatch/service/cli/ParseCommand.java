package io.sendwatch.service.cli;

import io.sendwatch.core.Message;
import io.sendwatch.ingest.MailReader;
import io.sendwatch.ingest.csv.DeliveryCsvWriter;
import java.io.IOException;
import java.util.concurrent.Callable;
import java.util.function.DoubleConsumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "parse",
    description = "Print logs as the delivery CSV. Needs no database and no domain.")
final class ParseCommand implements Callable<Integer> {
  @ParentCommand private Sendwatch app;
  @Mixin private FileOptions files;

  @Override
  public Integer call() throws IOException {
    Terminal terminal = app.terminal();
    DoubleConsumer progress = terminal.progress("Reading");
    try (MailReader reader = files.readers().get()) {
      // Before the header, so that files without mail print an error and nothing else.
      Message message = reader.next();
      try (DeliveryCsvWriter csv = new DeliveryCsvWriter(terminal.out())) {
        for (; message != null; message = reader.next()) {
          csv.write(message);
          progress.accept(reader.progress());
        }
      }
      reader.report().warnings().forEach(terminal::warn);
    }
    return 0;
  }
}

package io.sendwatch.service.cli;

import io.sendwatch.core.Message;
import io.sendwatch.ingest.MailReader;
import io.sendwatch.ingest.input.ReadReport;
import io.sendwatch.ingest.table.DeliveryCsvWriter;
import java.io.IOException;
import java.util.concurrent.Callable;
import java.util.function.DoubleConsumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "parse",
    description = "Print logs as the delivery CSV. Needs no database and no domain.")
final class ParseCommand implements Callable<Integer> {
  @ParentCommand private Sendwatch app;
  @Mixin private ReadingOptions reading;
  @Mixin private FileOptions files;

  @Option(
      names = "--failures",
      description = "Add the column failure: unknown_recipient, blocked or other.")
  private boolean withFailures;

  @Override
  public Integer call() throws IOException {
    Terminal terminal = app.terminal();
    DoubleConsumer progress = terminal.progress("Reading");
    try (MailReader reader = new MailReader(files.get(), reading.get())) {
      // Before the header, so that files without mail print an error and nothing else.
      Message message = reader.next();
      reader.require(ReadReport.Mail.SOME);
      try (DeliveryCsvWriter csv = new DeliveryCsvWriter(terminal.out(), withFailures)) {
        for (long count = 1; message != null; message = reader.next(), count++) {
          csv.write(message);
          if (count % MailReader.MESSAGES_PER_PROGRESS == 0) {
            progress.accept(reader.progress());
          }
        }
      }
      reader.report().warnings().forEach(terminal::warn);
    }
    return 0;
  }
}

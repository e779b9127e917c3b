package io.sendwatch.service.cli;

import io.sendwatch.core.SendwatchException;
import picocli.CommandLine.Option;

/** Asking before what cannot be undone. */
final class Confirmation {
  @Option(names = "--yes", description = "Do not ask for confirmation.")
  private boolean given;

  /** Fails unless the answer is yes. A script that has no input gives none. */
  void require(Terminal terminal, String question) {
    if (!given && !terminal.ask(question + " This cannot be undone. [y/N]").matches("(?i)y(es)?")) {
      throw new SendwatchException("Nothing was changed. To go ahead, answer yes or give --yes.");
    }
  }
}

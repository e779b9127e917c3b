package io.sendwatch.service.cli;

import static java.util.Objects.requireNonNull;

import io.sendwatch.core.SendwatchException;
import io.sendwatch.service.database.DataDirectory;
import io.sendwatch.service.database.Outage;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.neo4j.driver.exceptions.TransientException;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/**
 * Tells a failure in one line, and gives it its exit status.
 *
 * @param withStackTrace whether that follows
 */
record Failures(Terminal terminal, boolean withStackTrace) {
  int wrongUsage(ParameterException e) {
    CommandLine command = e.getCommandLine();
    if (command.getParent() == null
        && !(e instanceof UnmatchedArgumentException)
        && e.getArgSpec() == null) {
      command.usage(terminal.err());
    } else {

      terminal.say(
          "sendwatch: "
              + mistake(e)
              + ". See "
              + command.getCommandSpec().qualifiedName()
              + " --help.");
    }
    return CommandLine.ExitCode.USAGE;
  }

  int failed(CommandLine command, Throwable e, DataDirectory data) {
    Throwable cause = e instanceof UncheckedIOException ? requireNonNull(e.getCause()) : e;
    if (cause instanceof IOException && "Broken pipe".equals(cause.getMessage())) {
      // Whoever reads our output, such as head, has seen enough.
      return CommandLine.ExitCode.OK;
    }
    if (e instanceof UsageException) {
      return wrongUsage(new ParameterException(command, e.getMessage()));
    }
    terminal.say("sendwatch: " + describe(cause, data));
    if (withStackTrace) {
      e.printStackTrace(terminal.err());
    }
    return CommandLine.ExitCode.SOFTWARE;
  }

  private static String mistake(ParameterException e) {
    if (e instanceof UnmatchedArgumentException unmatched
        && e.getCommandLine().getParent() == null
        && !unmatched.isUnknownOption()) {
      return "There is no command "
          + unmatched.getUnmatched().get(0)
          + unmatched.getSuggestions().stream()
              .findFirst()
              .map(name -> ", but there is " + name)
              .orElse("");
    }
    return String.valueOf(e.getMessage()).replaceFirst("\\.$", "");
  }

  private static String describe(Throwable e, DataDirectory data) {
    if (isExiting()) {
      return "Interrupted. What was stored is whole; run the command again to finish.";
    }
    if (e instanceof SendwatchException) {
      return String.valueOf(e.getMessage());
    }
    if (e instanceof TransientException failure && failure.code().contains("OutOfMemory")) {
      return "A day is too large for the database's memory. Give the command that runs it more, as with SENDWATCH_HEAP=12g.";
    }
    return data.lackOfRoom()
        .orElse(
            Outage.is(e)
                ? "The database has stopped, or the command that ran it has. What was stored is whole; run this one again."
                : "Failed unexpectedly: " + e + ". Set SENDWATCH_DEBUG=1 for the details.");
  }

  /** After Ctrl-C the database stops under the running command, which is no failure of its own. */
  private static boolean isExiting() {
    try {
      Runtime.getRuntime().removeShutdownHook(new Thread(() -> {}));
      return false;
    } catch (IllegalStateException exiting) {
      return true;
    }
  }
}

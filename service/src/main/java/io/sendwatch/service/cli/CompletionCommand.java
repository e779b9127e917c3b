package io.sendwatch.service.cli;

import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

@Command(name = "completion", description = "Print a completion script for Bash and Zsh.")
final class CompletionCommand implements Runnable {
  @ParentCommand private Sendwatch app;
  @Spec private CommandSpec spec;

  @Override
  public void run() {
    AutoComplete.bash("sendwatch", spec.root().commandLine())
        .lines()
        .forEach(app.terminal()::print);
  }
}

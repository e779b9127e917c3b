package io.sendwatch.service.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.sendwatch.service.Pinned;
import io.sendwatch.service.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

class InterfaceTest {
  @Test
  void commandsAndFlagsStayAsTheyAre() throws IOException {
    Pinned.check("commands.txt", commands(Commands.commandLine()).flatMap(InterfaceTest::lines));
  }

  @Test
  void theManualNamesEveryCommandAndNoFlagThatIsNone() throws IOException {
    CommandLine root = Commands.commandLine();
    String page = Files.readString(Shared.root().resolve("docs/commands.md"));
    assertThat(root.getSubcommands().keySet())
        .allMatch(name -> page.matches("(?s).*`" + name + "[` ].*"));
    assertThat(Pattern.compile("--[a-z][a-z0-9-]*").matcher(page).results().map(MatchResult::group))
        .isSubsetOf(
            commands(root).flatMap(command -> command.optionsMap().keySet().stream()).toList());
  }

  @Test
  void bashCompletesCommandsAndFlags(@TempDir Path folder) throws Exception {
    Files.writeString(
        folder.resolve("completion"), new Commands(folder).run("completion").succeeded().out());
    String script =
        """
        source completion
        for COMP_LINE in 'sendwatch bac' 'sendwatch serve --polic'; do
          COMP_WORDS=($COMP_LINE); COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _complete_sendwatch; echo "${COMPREPLY[@]}"
        done
        """;

    Process bash = new ProcessBuilder("bash", "-c", script).directory(folder.toFile()).start();

    assertThat(bash.inputReader(UTF_8).lines())
        .containsExactly("backup", "--policy-port --policy-host --policy-action");
  }

  private static Stream<CommandSpec> commands(CommandLine command) {
    return Stream.concat(
        Stream.of(command.getCommandSpec()),
        command.getSubcommands().values().stream().flatMap(InterfaceTest::commands));
  }

  private static Stream<String> lines(CommandSpec command) {
    return Stream.of(
            Stream.of(""),
            command.options().stream()
                .filter(
                    option ->
                        command.parent() == null
                            || !(option.inherited() || option.usageHelp() || option.versionHelp()))
                .map(InterfaceTest::describe),
            command.positionalParameters().stream()
                .map(word -> " " + word.paramLabel() + " (" + word.arity() + ")"))
        .flatMap(rests -> rests.map(rest -> command.qualifiedName() + rest));
  }

  private static String describe(OptionSpec option) {
    return " "
        + String.join("|", option.names())
        + " ("
        + option.arity()
        + (option.required() ? ", required)" : ")");
  }
}

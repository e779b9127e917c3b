package io.sendwatch.service.cli;

import io.sendwatch.ranking.Models;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.ParentCommand;

@Command(name = "models", description = "List the models, and their parameters with the defaults.")
final class ModelsCommand implements Runnable {
  @ParentCommand private Sendwatch app;
  @Mixin private TableOptions table;

  @Override
  public void run() {
    table.print(
        app.terminal(),
        List.of("model", "parameter", "default", "meaning"),
        Models.names().stream().map(Models::choose).flatMap(ModelsCommand::rows));
  }

  private static Stream<List<@Nullable Object>> rows(Models.Choice model) {
    return Stream.concat(
        Stream.of(Arrays.asList(model.name(), null, null, model.summary() + ".")),
        model.parameters().stream()
            .map(p -> List.of(model.name(), p.name(), p.value(), p.meaning())));
  }
}

package io.sendwatch.service.store;

import com.fasterxml.jackson.core.JsonProcessingException;
import io.sendwatch.ranking.evaluation.Performance;
import io.sendwatch.service.export.Json;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The latest evaluation, kept as one JSON document for the UI to chart. */
public final class Evaluations {

  private final Cypher cypher;

  Evaluations(Cypher cypher) {
    this.cypher = cypher;
  }

  /**
   * Models side by side.
   *
   * @param truth says in a sentence what counted as spamming
   */
  public record Report(
      Instant at, LocalDate from, LocalDate to, int top, String truth, List<Performance> models) {}

  public void save(Report report) {
    cypher.write("MERGE (e:Evaluation) SET e.json = $json", Map.of("json", Json.write(report)));
  }

  public Optional<Report> latest() {
    List<String> stored =
        cypher.read("MATCH (e:Evaluation) RETURN e.json", Map.of(), row -> row.get(0).asString());
    try {
      return stored.isEmpty()
          ? Optional.empty()
          : Optional.of(Json.MAPPER.readValue(stored.get(0), Report.class));
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }
}

package io.sendwatch.service.console;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.neo4j.driver.Record;
import org.neo4j.driver.types.Node;
import org.neo4j.driver.types.Path;
import org.neo4j.driver.types.Relationship;

/** Gathers the nodes and relationships that are anywhere in a result's rows. */
public final class ResultGraph {
  /** A browser lays out this many in a second or two, and more cannot be read anyway. */
  private static final int MAX_NODES = 300;

  private final Map<String, Node> nodes = new LinkedHashMap<>();
  private final Map<String, Relationship> relationships = new LinkedHashMap<>();

  /** A node, for drawing. */
  public record Vertex(String id, String label, Map<String, @Nullable Object> properties) {}

  /** A relationship between two vertices. */
  public record Edge(
      String from, String to, String type, Map<String, @Nullable Object> properties) {}

  /**
   * The first nodes, and the relationships among them.
   *
   * @param total the number of nodes in the rows
   */
  public record Drawing(List<Vertex> nodes, List<Edge> edges, int total) {}

  ResultGraph() {}

  void add(Record row) {
    row.values().forEach(value -> gather(value.asObject()));
  }

  Drawing drawing() {
    List<Vertex> vertices =
        nodes.values().stream()
            .limit(MAX_NODES)
            .map(
                node ->
                    new Vertex(
                        node.elementId(),
                        String.join(":", node.labels()),
                        PlainValues.map(node.asMap())))
            .toList();
    Set<String> drawn = vertices.stream().map(Vertex::id).collect(Collectors.toSet());
    List<Edge> edges =
        relationships.values().stream()
            .map(
                r ->
                    new Edge(
                        r.startNodeElementId(),
                        r.endNodeElementId(),
                        r.type(),
                        PlainValues.map(r.asMap())))
            .filter(edge -> drawn.contains(edge.from()) && drawn.contains(edge.to()))
            .toList();
    return new Drawing(vertices, edges, nodes.size());
  }

  private void gather(@Nullable Object value) {
    if (value instanceof Node node) {
      nodes.putIfAbsent(node.elementId(), node);
    } else if (value instanceof Relationship relationship) {
      relationships.putIfAbsent(relationship.elementId(), relationship);
    } else if (value instanceof Path path) {
      gather(PlainValues.steps(path));
    } else if (value instanceof Map<?, ?> map) {
      gather(map.values());
    } else if (value instanceof Iterable<?> list) {
      list.forEach(this::gather);
    }
  }
}

package io.sendwatch.core.lists;

import io.sendwatch.core.Address;
import io.sendwatch.core.graph.Cancellation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** An undirected graph of addresses. Nodes are numbered from 0, in order of address. */
final class Network {
  private final List<Address> addresses;
  private final int[][] neighbours;

  private Network(List<Address> addresses, int[][] neighbours) {
    this.addresses = addresses;
    this.neighbours = neighbours;
  }

  record Edge(int a, int b) {}

  /** From each address's neighbours, with every link given in both directions. */
  static Network of(Map<Address, Set<Address>> links) {
    List<Address> addresses = links.keySet().stream().sorted().toList();
    int[][] neighbours = new int[addresses.size()][];
    links.forEach(
        (address, linked) ->
            neighbours[Collections.binarySearch(addresses, address)] =
                linked.stream()
                    .mapToInt(other -> Collections.binarySearch(addresses, other))
                    .sorted()
                    .toArray());
    return new Network(addresses, neighbours);
  }

  int size() {
    return neighbours.length;
  }

  List<Address> addresses() {
    return addresses;
  }

  /** In ascending order, and not to be changed. */
  int[] neighbours(int node) {
    return neighbours[node];
  }

  int degree(int node) {
    return neighbours[node].length;
  }

  int maxDegree() {
    return IntStream.range(0, size()).map(this::degree).max().orElse(0);
  }

  /** The nodes of each connected component, in ascending order. */
  List<int[]> components() {
    List<int[]> components = new ArrayList<>();
    boolean[] reached = new boolean[size()];
    int[] queue = new int[size()];
    for (int start = 0; start < size(); start++) {
      if (reached[start]) {
        continue;
      }
      reached[start] = true;
      queue[0] = start;
      int found = 1;
      for (int next = 0; next < found; next++) {
        for (int neighbour : neighbours[queue[next]]) {
          if (!reached[neighbour]) {
            reached[neighbour] = true;
            queue[found++] = neighbour;
          }
        }
      }
      components.add(Arrays.stream(queue, 0, found).sorted().toArray());
    }
    return components;
  }

  /** These nodes, given in ascending order and numbered anew, with the edges among them. */
  Network among(int[] nodes) {
    int[][] kept = new int[nodes.length][];
    Arrays.setAll(
        kept,
        i ->
            Arrays.stream(neighbours[nodes[i]])
                .map(neighbour -> Arrays.binarySearch(nodes, neighbour))
                .filter(position -> position >= 0)
                .toArray());
    return new Network(Arrays.stream(nodes).mapToObj(addresses::get).toList(), kept);
  }

  Network without(Edge edge) {
    int[][] kept = neighbours.clone();
    kept[edge.a()] = Arrays.stream(kept[edge.a()]).filter(node -> node != edge.b()).toArray();
    kept[edge.b()] = Arrays.stream(kept[edge.b()]).filter(node -> node != edge.a()).toArray();
    return new Network(addresses, kept);
  }

  /**
   * The paper's equation 2: over the nodes with two neighbours or more, the mean share of a node's
   * pairs of neighbours that are linked. It is 0 if there is no such node.
   */
  double clustering(Cancellation cancellation) {
    // Ordered pairs, so each triangle counts twice at each of its corners.
    long[] linkedPairs = new long[size()];
    int[] neighbourOf = new int[size()];
    Arrays.fill(neighbourOf, -1);
    for (int a = 0; a < size(); a++) {
      cancellation.check();
      for (int b : neighbours[a]) {
        neighbourOf[b] = a;
      }
      for (int b : neighbours[a]) {
        // Of an edge's two ends only the one with fewer neighbours is walked, which spares hubs.
        if (degree(b) < degree(a) || (degree(b) == degree(a) && b < a)) {
          for (int c : neighbours[b]) {
            if (neighbourOf[c] == a) {
              linkedPairs[a]++;
              linkedPairs[b]++;
            }
          }
        }
      }
    }
    return IntStream.range(0, size())
        .filter(node -> degree(node) > 1)
        .mapToDouble(node -> linkedPairs[node] / (degree(node) * (degree(node) - 1.0)))
        .average()
        .orElse(0);
  }
}

package io.sendwatch.core.lists;

import io.sendwatch.core.graph.Cancellation;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Edge betweenness in a connected network, by Brandes's algorithm: the number of pairs of nodes
 * whose shortest path takes an edge, with a pair shared out evenly if it has several.
 *
 * <p>Most of a personal network is leaves, and a leaf's paths are those of its one neighbour. So
 * the search runs on the inner nodes, each weighing as much as itself and its leaves.
 */
final class Betweenness {
  /** Scores are sums of fractions, so equal ones can differ in their last bits. */
  private static final double TIE = 1e-9;

  private final Network network;
  private final int[] innerNodes;
  private final Network inner;
  private final int[] weights;
  private final double[][] scores;

  Betweenness(Network network, Cancellation cancellation) {
    this.network = network;
    innerNodes = IntStream.range(0, network.size()).filter(n -> network.degree(n) > 1).toArray();
    inner = network.among(innerNodes);
    weights = new int[inner.size()];
    Arrays.setAll(weights, n -> 1 + network.degree(innerNodes[n]) - inner.degree(n));
    scores = new double[inner.size()][];
    Arrays.setAll(scores, n -> new double[inner.degree(n)]);
    for (int source = 0; source < inner.size(); source++) {
      cancellation.check();
      addPathsFrom(source);
    }
  }

  /**
   * Takes out the busiest edge, again and again, until the network falls in two. Each part keeps
   * all the edges within it, also those that were taken out on the way.
   */
  static List<Network> split(Network network, Cancellation cancellation) {
    Network rest = network;
    List<int[]> parts;
    do {
      rest = rest.without(new Betweenness(rest, cancellation).busiest());
      parts = rest.components();
    } while (parts.size() == 1);
    return parts.stream().map(network::among).toList();
  }

  /** The score of the edge between two neighbours. */
  double of(int a, int b) {
    int from = Arrays.binarySearch(innerNodes, a);
    int to = Arrays.binarySearch(innerNodes, b);
    return from < 0 || to < 0
        ? network.size() - 1
        : scores[from][Arrays.binarySearch(inner.neighbours(from), to)];
  }

  /** The edge with the highest score; of equals, the first in order of address. */
  private Network.Edge busiest() {
    Network.Edge busiest = new Network.Edge(0, network.neighbours(0)[0]);
    double highest = 0;
    for (int a = 0; a < network.size(); a++) {
      for (int b : network.neighbours(a)) {
        if (a < b && of(a, b) > highest * (1 + TIE)) {
          highest = of(a, b);
          busiest = new Network.Edge(a, b);
        }
      }
    }
    return busiest;
  }

  /** Scores edges in the direction of travel only, so over all sources a pair counts once. */
  private void addPathsFrom(int source) {
    int[] order = new int[inner.size()];
    int[] depth = new int[inner.size()];
    double[] paths = new double[inner.size()];
    order[0] = source;
    depth[source] = 1;
    paths[source] = 1;
    int reached = 1;
    for (int next = 0; next < reached; next++) {
      int node = order[next];
      for (int neighbour : inner.neighbours(node)) {
        if (depth[neighbour] == 0) {
          depth[neighbour] = depth[node] + 1;
          order[reached++] = neighbour;
        }
        if (depth[neighbour] > depth[node]) {
          paths[neighbour] += paths[node];
        }
      }
    }

    // For each path into a node, the weight that it carries there and beyond.
    double[] load = new double[inner.size()];
    for (int next = reached - 1; next >= 0; next--) {
      int node = order[next];
      int[] neighbours = inner.neighbours(node);
      load[node] = weights[node] / paths[node];
      for (int i = 0; i < neighbours.length; i++) {
        if (depth[neighbours[i]] > depth[node]) {
          scores[node][i] += weights[source] * paths[node] * load[neighbours[i]];
          load[node] += load[neighbours[i]];
        }
      }
    }
  }
}

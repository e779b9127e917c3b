package io.sendwatch.core.graph;

import java.util.Arrays;

/**
 * Local clustering coefficients, with mail in either direction as one undirected edge.
 *
 * <p>Each edge is followed only from its end with fewer neighbours. No account then has more than
 * sqrt(2m) edges to follow, and a hub has almost none, so m edges cost O(m^1.5) at worst.
 */
public final class Clustering {
  private Clustering() {}

  /** By account: the share of its pairs of neighbours that are neighbours themselves. */
  public static double[] coefficients(MailGraph graph, Cancellation cancellation) {
    int[] degrees = new int[graph.size()];
    forEachEdge(
        graph,
        cancellation,
        (a, b) -> {
          degrees[a]++;
          degrees[b]++;
        });
    Adjacency upward =
        Adjacency.of(
            graph.size(),
            edges ->
                forEachEdge(
                    graph,
                    cancellation,
                    (a, b) -> {
                      if (degrees[a] < degrees[b] || (degrees[a] == degrees[b] && a < b)) {
                        edges.visit(a, b);
                      } else {
                        edges.visit(b, a);
                      }
                    }));
    long[] triangles = triangles(upward, cancellation);
    double[] coefficients = new double[graph.size()];
    Arrays.setAll(coefficients, a -> coefficient(degrees[a], triangles[a]));
    return coefficients;
  }

  /** Of an account with so many neighbours, which is a corner of so many triangles. */
  public static double coefficient(int degree, long triangles) {
    return degree < 2 ? 0 : 2.0 * triangles / ((double) degree * (degree - 1));
  }

  private static long[] triangles(Adjacency upward, Cancellation cancellation) {
    long[] triangles = new long[upward.rows()];
    int[] reachedFrom = new int[upward.rows()];
    Arrays.fill(reachedFrom, -1);
    for (int a = 0; a < upward.rows(); a++) {
      for (int ac = upward.start(a); ac < upward.end(a); ac++) {
        reachedFrom[upward.target(ac)] = a;
      }
      for (int ab = upward.start(a); ab < upward.end(a); ab++) {
        cancellation.check();
        int b = upward.target(ab);
        for (int bc = upward.start(b); bc < upward.end(b); bc++) {
          int c = upward.target(bc);
          if (reachedFrom[c] == a) {
            triangles[a]++;
            triangles[b]++;
            triangles[c]++;
          }
        }
      }
    }
    return triangles;
  }

  private static void forEachEdge(
      MailGraph graph, Cancellation cancellation, Adjacency.Visitor visitor) {
    Adjacency out = graph.out();
    for (int a = 0; a < graph.size(); a++) {
      cancellation.check();
      for (int edge = out.start(a); edge < out.end(a); edge++) {
        int b = out.target(edge);
        if (a < b || graph.in().edge(a, b) < 0) {
          visitor.visit(a, b);
        }
      }
    }
  }
}

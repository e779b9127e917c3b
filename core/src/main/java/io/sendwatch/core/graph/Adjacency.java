package io.sendwatch.core.graph;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Weighted edges in compressed sparse rows. A row's edges are numbered from {@link #start} up to
 * {@link #end}, in ascending order of target.
 */
public final class Adjacency {
  private final int[] offsets;
  private final int[] targets;
  private final int[] weights;

  private Adjacency(int[] offsets, int[] targets, int[] weights) {
    this.offsets = offsets;
    this.targets = targets;
    this.weights = weights;
  }

  /** Takes one edge. */
  interface Visitor {
    void visit(int row, int target);
  }

  /**
   * Groups edges by row. One that comes n times has weight n.
   *
   * @param edges is run twice, to count and then to fill, so that no list of edges is ever held
   */
  static Adjacency of(int rows, Consumer<Visitor> edges) {
    int[] offsets = new int[rows + 1];
    edges.accept((row, target) -> offsets[row + 1]++);
    Arrays.parallelPrefix(offsets, Integer::sum);
    int[] targets = new int[offsets[rows]];
    int[] ends = offsets.clone();
    edges.accept((row, target) -> targets[ends[row]++] = target);
    int[] weights = new int[targets.length];
    int kept = 0;
    for (int row = 0, start = 0; row < rows; start = ends[row++]) {
      Arrays.sort(targets, start, ends[row]);
      for (int i = start; i < ends[row]; i++) {
        if (i == start || targets[i] != targets[kept - 1]) {
          targets[kept++] = targets[i];
        }
        weights[kept - 1]++;
      }
      offsets[row + 1] = kept;
    }
    return kept == targets.length
        ? new Adjacency(offsets, targets, weights)
        : new Adjacency(offsets, Arrays.copyOf(targets, kept), Arrays.copyOf(weights, kept));
  }

  public int rows() {
    return offsets.length - 1;
  }

  public int start(int row) {
    return offsets[row];
  }

  public int end(int row) {
    return offsets[row + 1];
  }

  public int degree(int row) {
    return end(row) - start(row);
  }

  public int target(int edge) {
    return targets[edge];
  }

  public int weight(int edge) {
    return weights[edge];
  }

  /** The weight of the edge from a row to a target; 0 if there is none. */
  public int weight(int row, int target) {
    int edge = edge(row, target);
    return edge < 0 ? 0 : weights[edge];
  }

  /** The number of the edge from a row to a target; negative if there is none. */
  public int edge(int row, int target) {
    return Arrays.binarySearch(targets, start(row), end(row), target);
  }

  public IntStream targets(int row) {
    return Arrays.stream(targets, start(row), end(row));
  }

  /** Each row's summed weight over the targets that pass a test. */
  public int[] totals(IntPredicate counted) {
    int[] totals = new int[rows()];
    for (int row = 0; row < totals.length; row++) {
      for (int edge = start(row); edge < end(row); edge++) {
        totals[row] += counted.test(targets[edge]) ? weights[edge] : 0;
      }
    }
    return totals;
  }

  /** The same edges turned round, where targets are numbered below {@code columns}. */
  Adjacency transposed(int columns) {
    int[] starts = new int[columns + 1];
    for (int target : targets) {
      starts[target + 1]++;
    }
    Arrays.parallelPrefix(starts, Integer::sum);
    int[] next = starts.clone();
    int[] sources = new int[targets.length];
    int[] moved = new int[targets.length];
    for (int row = 0; row < rows(); row++) {
      for (int edge = start(row); edge < end(row); edge++) {
        int slot = next[targets[edge]]++;
        sources[slot] = row;
        moved[slot] = weights[edge];
      }
    }
    return new Adjacency(starts, sources, moved);
  }
}

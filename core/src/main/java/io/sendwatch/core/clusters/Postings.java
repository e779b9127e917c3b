package io.sendwatch.core.clusters;

import java.util.Arrays;

/** One contact's inverted list: the clusters that have it, and how many of their members do. */
final class Postings {
  private int[] clusters = new int[1];
  private int[] counts = new int[1];
  private int size;

  int size() {
    return size;
  }

  /** The clusters are in ascending order. */
  int clusterAt(int position) {
    return clusters[position];
  }

  int countAt(int position) {
    return counts[position];
  }

  int countOf(int cluster) {
    int position = Arrays.binarySearch(clusters, 0, size, cluster);
    return position < 0 ? 0 : counts[position];
  }

  /** Counts one more member of a cluster, and returns how many there were before. */
  int add(int cluster) {
    int position = Arrays.binarySearch(clusters, 0, size, cluster);
    if (position < 0) {
      position = -position - 1;
      if (size == clusters.length) {
        clusters = Arrays.copyOf(clusters, 2 * size);
        counts = Arrays.copyOf(counts, 2 * size);
      }
      shift(position, position + 1);
      clusters[position] = cluster;
      counts[position] = 0;
    }
    return counts[position]++;
  }

  /** Counts one member fewer, and returns how many are left. */
  int remove(int cluster) {
    int position = Arrays.binarySearch(clusters, 0, size, cluster);
    int left = --counts[position];
    if (left == 0) {
      shift(position + 1, position);
    }
    return left;
  }

  private void shift(int from, int to) {
    System.arraycopy(clusters, from, clusters, to, size - from);
    System.arraycopy(counts, from, counts, to, size - from);
    size += to - from;
  }
}

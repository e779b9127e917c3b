package io.sendwatch.core.clusters;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** One member's dot products with the clusters that might be similar to it. Reused for the next. */
final class DotProducts {
  /** A shorter inverted list is read sooner than it is sorted among the others. */
  private static final int LONG_LIST = 64;

  /** A binary search costs about as much as reading so many entries in a row. */
  private static final int ENTRIES_PER_SEARCH = 8;

  private long[] products = new long[0];
  private int[] candidates = new int[0];
  private int size;

  /**
   * Finds every cluster whose cosine with a vector can exceed tau, and perhaps others.
   *
   * <p>A cluster that has just k of the vector's n contacts has a cosine of at most sqrt(k / n). So
   * the longest tau² n lists cannot bring a candidate of their own, and need not be read through.
   * That keeps a newsletter's list from being read once for each of its recipients.
   *
   * @param clusters the number that all clusters' ids are below
   */
  void compute(List<Postings> vector, double tau, int clusters) {
    reset(clusters);
    List<Postings> longLists = new ArrayList<>();
    for (Postings list : vector) {
      if (list.size() < LONG_LIST) {
        read(list);
      } else {
        longLists.add(list);
      }
    }
    longLists.sort(Comparator.comparingInt(Postings::size));
    int firstSpared = longLists.size() - (int) (tau * tau * vector.size());
    for (int i = 0; i < longLists.size(); i++) {
      Postings list = longLists.get(i);
      if (i >= firstSpared && list.size() / ENTRIES_PER_SEARCH > size) {
        lookUpCandidates(list);
      } else {
        read(list);
      }
    }
  }

  int size() {
    return size;
  }

  int candidate(int position) {
    return candidates[position];
  }

  /** Too low only for a cluster that is not similar enough in any case. */
  long with(int cluster) {
    return products[cluster];
  }

  private void read(Postings list) {
    for (int i = 0; i < list.size(); i++) {
      int cluster = list.clusterAt(i);
      if (products[cluster] == 0) {
        candidates[size++] = cluster;
      }
      products[cluster] += list.countAt(i);
    }
  }

  private void lookUpCandidates(Postings list) {
    for (int i = 0; i < size; i++) {
      products[candidates[i]] += list.countOf(candidates[i]);
    }
  }

  private void reset(int clusters) {
    for (int i = 0; i < size; i++) {
      products[candidates[i]] = 0;
    }
    size = 0;
    if (products.length < clusters) {
      products = new long[2 * clusters];
      candidates = new int[2 * clusters];
    }
  }
}

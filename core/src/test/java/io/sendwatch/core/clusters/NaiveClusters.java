package io.sendwatch.core.clusters;

import io.sendwatch.core.Verdict;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** One side's clusters straight from the paper's equations, with no index and no running sums. */
final class NaiveClusters {
  private final double tau;
  private final Map<String, Set<String>> contacts = new HashMap<>();
  private final Map<String, List<Verdict>> verdicts = new HashMap<>();
  private final List<Set<String>> clusters = new ArrayList<>();

  NaiveClusters(double tau) {
    this.tau = tau;
  }

  double update(String member, List<String> more, Verdict verdict) {
    contacts.computeIfAbsent(member, unused -> new HashSet<>()).addAll(more);
    if (verdict != Verdict.NONE) {
      verdicts.computeIfAbsent(member, unused -> new ArrayList<>()).add(verdict);
    }
    Set<String> emptied = null;
    Set<String> best = null;
    double highest = tau;
    for (Set<String> cluster : clusters) {
      if (cluster.remove(member) && cluster.isEmpty()) {
        emptied = cluster;
      }
      double cosine = cosine(cluster, contacts.get(member));
      if (cosine > highest + 1e-12) {
        highest = cosine;
        best = cluster;
      }
    }
    if (best == null && emptied == null) {
      emptied = new HashSet<>();
      clusters.add(emptied);
    }
    Set<String> chosen = best != null ? best : emptied;
    chosen.add(member);
    return chosen.stream()
        .filter(verdicts::containsKey)
        .map(verdicts::get)
        .mapToDouble(all -> Collections.frequency(all, Verdict.SPAM) / (double) all.size())
        .average()
        .orElse(0.5);
  }

  private double cosine(Set<String> cluster, Set<String> vector) {
    Map<String, Integer> sum = new HashMap<>();
    cluster.forEach(
        member -> contacts.get(member).forEach(contact -> sum.merge(contact, 1, Integer::sum)));
    double product = 0;
    double squares = 0;
    for (Map.Entry<String, Integer> dimension : sum.entrySet()) {
      product += vector.contains(dimension.getKey()) ? dimension.getValue() : 0;
      squares += Math.pow(dimension.getValue(), 2);
    }
    return product == 0 ? 0 : product / Math.sqrt(squares * vector.size());
  }
}

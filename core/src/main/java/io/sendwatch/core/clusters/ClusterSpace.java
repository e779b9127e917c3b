package io.sendwatch.core.clusters;

import io.sendwatch.core.Verdict;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/**
 * The clusters of one side, senders or recipients. A cluster's vector is the sum of its members',
 * and is kept only in the contacts' inverted lists.
 */
final class ClusterSpace {
  /** Few people have more contacts, so up to here a member is placed anew at every message. */
  static final int MANY_CONTACTS = 2000;

  /**
   * Beyond that, placing waits for one delivery for each so many contacts. A domain can have a
   * million contacts and as many messages, and one message hardly turns its vector.
   */
  static final int CONTACTS_PER_DELIVERY = 100;

  private final double tau;
  private final List<Sums> clusters = new ArrayList<>();
  private final DotProducts products = new DotProducts();

  ClusterSpace(double tau) {
    this.tau = tau;
  }

  /** Takes a message into a member, places it anew, and returns its cluster's spam probability. */
  double update(Member member, List<Member> contacts, Verdict verdict) {
    int home = member.cluster();
    boolean placed = home != Member.UNPLACED;
    if (placed) {
      clusters.get(home).count(member, -1);
    }
    member.count(verdict);
    for (Member contact : contacts) {
      if (member.addContact(contact) && placed) {
        raise(home, contact.postings());
      }
    }

    member.countDeliveries(contacts.size());
    if (isDue(member)) {
      place(member);
    }
    Sums cluster = clusters.get(member.cluster());
    cluster.count(member, 1);
    return cluster.spamProbability().orElse(SpamRank.UNDECIDED);
  }

  Cluster clusterOf(Member member) {
    Sums sums = clusters.get(member.cluster());
    return new Cluster(member.cluster(), sums.members, sums.spamProbability());
  }

  private static boolean isDue(Member member) {
    int contacts = member.contacts().size();
    return contacts <= MANY_CONTACTS
        || member.deliveriesSincePlaced() >= contacts / CONTACTS_PER_DELIVERY;
  }

  /** Few members move, so a vector stays in the lists until it is known that this one does. */
  private void place(Member member) {
    int home = member.cluster();
    int chosen = mostSimilar(member);
    if (chosen == Member.UNPLACED) {
      chosen = home != Member.UNPLACED && clusters.get(home).members == 0 ? home : newCluster();
    }
    if (chosen != home) {
      for (Postings contact : member.contacts()) {
        if (home != Member.UNPLACED) {
          lower(home, contact);
        }
        raise(chosen, contact);
      }
    }
    member.placeIn(chosen);
  }

  /** The paper's equation 4. Of equals the oldest cluster wins, and none unless it exceeds tau. */
  private int mostSimilar(Member member) {
    int contacts = member.contacts().size();
    products.compute(member.contacts(), tau, clusters.size());
    int best = Member.UNPLACED;
    double bestSquare = tau * tau;
    for (int i = 0; i < products.size(); i++) {
      int cluster = products.candidate(i);
      long product = products.with(cluster);
      long squaredLength = clusters.get(cluster).squaredLength;
      if (cluster == member.cluster()) {
        // Without the member: |c - m|² = |c|² - 2 c·m + |m|², and (c - m)·m = c·m - |m|².
        squaredLength += contacts - 2 * product;
        product -= contacts;
      }
      if (product > 0) {
        double square = (double) product * product / ((double) squaredLength * contacts);
        if (square > bestSquare || (square == bestSquare && cluster < best)) {
          best = cluster;
          bestSquare = square;
        }
      }
    }
    return best;
  }

  /** Adds 1 to a cluster's vector in one dimension. From n² to (n + 1)² is 2n + 1. */
  private void raise(int cluster, Postings contact) {
    clusters.get(cluster).squaredLength += 2L * contact.add(cluster) + 1;
  }

  private void lower(int cluster, Postings contact) {
    clusters.get(cluster).squaredLength -= 2L * contact.remove(cluster) + 1;
  }

  private int newCluster() {
    clusters.add(new Sums());
    return clusters.size() - 1;
  }

  private static final class Sums {
    private long squaredLength;
    private int members;
    private int membersWithVerdicts;
    private long spamShares;

    /** Counts a member in with 1, and out with -1. */
    void count(Member member, int sign) {
      members += sign;
      membersWithVerdicts += member.hasVerdicts() ? sign : 0;
      spamShares += sign * member.spamShare();
    }

    OptionalDouble spamProbability() {
      return membersWithVerdicts == 0
          ? OptionalDouble.empty()
          : OptionalDouble.of((double) spamShares / Member.ALL_SPAM / membersWithVerdicts);
    }
  }
}

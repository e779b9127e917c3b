package io.sendwatch.core.clusters;

import io.sendwatch.core.Verdict;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** A sender or a recipient: a vector on its own side, and a dimension on the other. */
final class Member {
  static final int UNPLACED = -1;

  /** Shares are whole multiples of one over this, so that a cluster's sum of them cannot drift. */
  static final long ALL_SPAM = 1L << 32;

  private final Set<Member> known = new HashSet<>();
  private final List<Postings> contacts = new ArrayList<>();
  private final Postings postings = new Postings();
  private int cluster = UNPLACED;
  private long deliveriesSincePlaced;
  private long verdicts;
  private long spam;

  /** Whether the contact is new. */
  boolean addContact(Member contact) {
    return known.add(contact) && contacts.add(contact.postings);
  }

  /** Its vector: the inverted list of each of its contacts. */
  List<Postings> contacts() {
    return contacts;
  }

  /** The other side's clusters that have it as a contact. */
  Postings postings() {
    return postings;
  }

  int cluster() {
    return cluster;
  }

  void placeIn(int cluster) {
    this.cluster = cluster;
    deliveriesSincePlaced = 0;
  }

  void countDeliveries(int deliveries) {
    deliveriesSincePlaced += deliveries;
  }

  long deliveriesSincePlaced() {
    return deliveriesSincePlaced;
  }

  void count(Verdict verdict) {
    verdicts += verdict == Verdict.NONE ? 0 : 1;
    spam += verdict == Verdict.SPAM ? 1 : 0;
  }

  boolean hasVerdicts() {
    return verdicts > 0;
  }

  /** The share of spam among its verdicts, out of {@link #ALL_SPAM}. */
  long spamShare() {
    return verdicts == 0 ? 0 : Math.round((double) spam / verdicts * ALL_SPAM);
  }
}

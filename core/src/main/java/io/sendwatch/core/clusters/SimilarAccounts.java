package io.sendwatch.core.clusters;

import io.sendwatch.core.Address;
import io.sendwatch.core.graph.Cancellation;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.LongStream;

/**
 * Finds the accounts that mail the same list as a given one, reading only its neighbourhood.
 *
 * <p>Its recipients' other senders are the candidates, and those met most often are compared first.
 * Every similarity is exact. The bounds on the work can only make the search miss an account.
 */
public final class SimilarAccounts {
  public static final int USUAL_LIMIT = 20;
  public static final int MAX_LIMIT = 1000;

  /** A sample of this many all but surely meets an account that shares 1% of a longer list. */
  static final int MAX_RECIPIENTS_FOLLOWED = 1000;

  /** A recipient with this many senders is a hub: mailing it says little about any of them. */
  static final int MAX_SENDERS_EACH = 500;

  /** Comparing reads a candidate's mail, which is most of the cost for small accounts. */
  static final int MAX_COMPARED = 2000;

  /** The same for bulk senders, whose cost is in the length of their lists. */
  private static final int MAX_RECIPIENTS_COMPARED = 500_000;

  private static final Comparator<SimilarAccount> BEST_FIRST =
      Comparator.comparingDouble(SimilarAccount::similarity)
          .thenComparingLong(SimilarAccount::shared)
          .reversed()
          .thenComparing(SimilarAccount::account);

  private final ContactLists lists;
  private final Cancellation cancellation;

  public SimilarAccounts(ContactLists lists, Cancellation cancellation) {
    this.lists = lists;
    this.cancellation = cancellation;
  }

  /** How many accounts to return, from a number that a user gave. */
  public static int checkedLimit(long limit) {
    if (limit < 1 || limit > MAX_LIMIT) {
      throw new IllegalArgumentException("limit must be from 1 to " + MAX_LIMIT + ", not " + limit);
    }
    return (int) limit;
  }

  /** The most similar first. Each shares at least one recipient. */
  public List<SimilarAccount> to(Address account, int limit) {
    checkedLimit(limit);
    Set<Address> own = lists.recipientsOf(account);
    NavigableSet<SimilarAccount> best = new TreeSet<>(BEST_FIRST);
    long recipientsCompared = 0;
    for (Candidate candidate : candidates(account, own)) {
      cancellation.check();
      // At best, a candidate mailed nobody but those whom it may share.
      double atBest = cosine(candidate.mayShare(), own.size(), candidate.mayShare());
      if (best.size() == limit
          && (atBest < best.last().similarity() || recipientsCompared > MAX_RECIPIENTS_COMPARED)) {
        break;
      }
      Set<Address> theirs = lists.recipientsOf(candidate.account());
      recipientsCompared += theirs.size();
      long shared = theirs.stream().filter(own::contains).count();
      best.add(
          new SimilarAccount(
              candidate.account(),
              cosine(shared, own.size(), theirs.size()),
              shared,
              theirs.size()));
      if (best.size() > limit) {
        best.pollLast();
      }
    }
    return List.copyOf(best);
  }

  /**
   * @param met at how many recipients it was found
   * @param mayShare the most recipients that it can share, given those not read in full
   */
  private record Candidate(Address account, int met, int mayShare) {}

  /** The most promising first. */
  private List<Candidate> candidates(Address account, Set<Address> own) {
    Map<Address, Integer> met = new HashMap<>();
    Map<Address, Integer> metOutsideHubs = new HashMap<>();
    int readInFull = 0;
    for (Address recipient : evenSample(own)) {
      cancellation.check();
      Set<Address> senders = lists.sendersTo(recipient, MAX_SENDERS_EACH);
      senders.forEach(sender -> met.merge(sender, 1, Integer::sum));
      if (senders.size() < MAX_SENDERS_EACH) {
        senders.forEach(sender -> metOutsideHubs.merge(sender, 1, Integer::sum));
        readInFull++;
      }
    }
    met.remove(account);
    int unread = own.size() - readInFull;
    return met.entrySet().stream()
        .map(
            e ->
                new Candidate(
                    e.getKey(), e.getValue(), metOutsideHubs.getOrDefault(e.getKey(), 0) + unread))
        .sorted(
            Comparator.comparingInt(Candidate::mayShare)
                .thenComparingInt(Candidate::met)
                .reversed()
                .thenComparing(Candidate::account))
        .limit(MAX_COMPARED)
        .toList();
  }

  private static List<Address> evenSample(Set<Address> recipients) {
    List<Address> sorted = recipients.stream().sorted().toList();
    int size = Math.min(sorted.size(), MAX_RECIPIENTS_FOLLOWED);
    return LongStream.range(0, size)
        .mapToObj(i -> sorted.get((int) (i * sorted.size() / size)))
        .toList();
  }

  /** Rooted last, so that equal cosines are equal doubles. */
  private static double cosine(long shared, long one, long other) {
    return Math.sqrt((double) (shared * shared) / (one * other));
  }
}

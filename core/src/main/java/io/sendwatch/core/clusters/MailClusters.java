package io.sendwatch.core.clusters;

import io.sendwatch.core.Address;
import io.sendwatch.core.Verdict;
import io.sendwatch.core.Window;
import io.sendwatch.core.graph.Cancellation;
import io.sendwatch.core.outbox.AccountMessage;
import io.sendwatch.core.outbox.SentMessage;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The paper's Algorithm 1. Senders are clustered by whom they mail and recipients by who mails
 * them, one message at a time, and each message is ranked by how much spam its clusters have seen.
 */
public final class MailClusters {
  private final SenderKey by;
  private final Cancellation cancellation;
  private final Map<String, Member> senders = new HashMap<>();
  private final Map<Address, Member> recipients = new HashMap<>();
  private final ClusterSpace senderClusters;
  private final ClusterSpace recipientClusters;

  public MailClusters(ClusterParameters parameters, Cancellation cancellation) {
    this.cancellation = cancellation;
    by = parameters.by();
    senderClusters = new ClusterSpace(parameters.tau());
    recipientClusters = new ClusterSpace(parameters.tau());
  }

  /**
   * Learns from the next message in time, then ranks it, so its own verdict has a part in its rank.
   * A message without a verdict shapes the clusters, and leaves every share of spam as it was.
   */
  public SpamRank add(Address account, SentMessage message) {
    cancellation.check();
    Verdict verdict = message.verdict();
    Member sender = senders.computeIfAbsent(by.of(account), unused -> new Member());
    List<Member> addressed = new ArrayList<>();
    for (Address address : message.deliveries().keySet()) {
      addressed.add(recipients.computeIfAbsent(address, unused -> new Member()));
    }
    double senderProbability = senderClusters.update(sender, addressed, verdict);
    double sum = 0;
    for (Member recipient : addressed) {
      cancellation.check();
      sum += recipientClusters.update(recipient, List.of(sender), verdict);
    }
    return new SpamRank(
        senderProbability, addressed.isEmpty() ? SpamRank.UNDECIDED : sum / addressed.size());
  }

  /** The cluster that a sender is in now; empty if it has sent nothing. */
  public Optional<Cluster> clusterOf(Address account) {
    return Optional.ofNullable(senders.get(by.of(account))).map(senderClusters::clusterOf);
  }

  /**
   * Adds a window's mail, and gives each sender of its last day the highest rank of that day.
   *
   * @param mail a day's messages, oldest first
   */
  public SortedMap<Address, Double> highestRanksOfLastDay(
      Window window, Function<LocalDate, Stream<AccountMessage>> mail) {
    SortedMap<Address, Double> highest = new TreeMap<>();
    for (LocalDate day : window.dates()) {
      highest.clear();
      mail.apply(day)
          .forEachOrdered(
              sent ->
                  highest.merge(
                      sent.account(), add(sent.account(), sent.message()).value(), Math::max));
    }
    return highest;
  }
}

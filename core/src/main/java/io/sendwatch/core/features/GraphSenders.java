package io.sendwatch.core.features;

import io.sendwatch.core.graph.Adjacency;
import io.sendwatch.core.graph.Cancellation;
import io.sendwatch.core.graph.Clustering;
import io.sendwatch.core.graph.MailGraph;
import java.util.ArrayList;
import java.util.List;

/** Fills each {@link Sender} from a graph in memory and its history. Threads may share one. */
final class GraphSenders {
  private final MailGraph graph;
  private final int days;
  private final History history;
  private final Countries countries;
  private final int[] sent;
  private final int[] received;
  private final int[] sentInternal;
  private final int[] receivedInternal;
  private final double[] clustering;

  GraphSenders(
      MailGraph graph, int days, History history, Countries countries, Cancellation cancellation) {
    this.graph = graph;
    this.days = days;
    this.history = history;
    this.countries = countries;
    sent = graph.out().totals(other -> true);
    received = graph.in().totals(other -> true);
    sentInternal = graph.out().totals(graph::internal);
    receivedInternal = graph.in().totals(graph::internal);
    clustering = Clustering.coefficients(graph, cancellation);
  }

  Sender get(int account) {
    Recipient[] recipients = recipients(account);
    return new Sender(
        days,
        volume(account),
        Audience.of(recipients),
        pace(account, recipients),
        inbox(account),
        clustering[account],
        whereabouts(account),
        mark -> graph.count(account, mark),
        history.past(account));
  }

  int sent(int account) {
    return sent[account];
  }

  private Volume volume(int account) {
    return new Volume(
        sent[account], sentInternal[account], received[account], receivedInternal[account]);
  }

  /** In the order of the account's edges. */
  private Recipient[] recipients(int account) {
    Adjacency out = graph.out();
    Acquaintance known = history.acquaintance();
    Recipient[] recipients = new Recipient[out.degree(account)];
    for (int i = 0; i < recipients.length; i++) {
      int edge = out.start(account) + i;
      int to = out.target(edge);
      recipients[i] =
          new Recipient(
              out.weight(edge),
              graph.in().weight(account, to),
              graph.domain(to),
              graph.internal(to),
              known.wasMailed(edge),
              known.isAnswered(edge),
              known.isSilent(to),
              known.isKnownToOthers(to, account));
    }
    return recipients;
  }

  private Pace pace(int account, Recipient[] recipients) {
    Adjacency messages = graph.messages();
    Adjacency addressed = graph.addressed();
    Adjacency out = graph.out();
    long[] millis = new long[messages.degree(account)];
    int[] sizes = new int[millis.length];
    int[] unfamiliar = new int[millis.length];
    for (int i = 0; i < millis.length; i++) {
      int message = messages.target(messages.start(account) + i);
      millis[i] = graph.millis(message);
      sizes[i] = addressed.degree(message);
      for (int to = addressed.start(message); to < addressed.end(message); to++) {
        int edge = out.edge(account, addressed.target(to));
        unfamiliar[i] += recipients[edge - out.start(account)].isNew() ? 1 : 0;
      }
    }
    return new Pace(millis, sizes, unfamiliar);
  }

  private Inbox inbox(int account) {
    Adjacency in = graph.in();
    int senders = in.degree(account);
    if (senders == 0) {
      return Inbox.EMPTY;
    }
    double[] volumes = new double[senders];
    double[] iors = new double[senders];
    double[] iebcs = new double[senders];
    for (int i = 0; i < senders; i++) {
      int edge = in.start(account) + i;
      Volume theirs = volume(in.target(edge));
      volumes[i] = in.weight(edge) * (double) theirs.sent();
      iors[i] = in.weight(edge) * theirs.ior();
      iebcs[i] = in.weight(edge) * theirs.iebc();
    }
    return new Inbox(
        senders, Sums.smallestFirst(volumes), Sums.smallestFirst(iors), Sums.smallestFirst(iebcs));
  }

  private Whereabouts whereabouts(int account) {
    Adjacency ips = graph.sentFrom();
    List<IpUse> uses = new ArrayList<>(ips.degree(account));
    for (int edge = ips.start(account); edge < ips.end(account); edge++) {
      int ip = ips.target(edge);
      uses.add(
          new IpUse(
              graph.ip(ip),
              ips.weight(edge),
              graph.deliveriesFrom(ip),
              graph.pairsFrom(ip),
              history.placesUsedBefore(edge)));
    }
    return new Whereabouts(uses, history.hadIps(account), countries);
  }
}

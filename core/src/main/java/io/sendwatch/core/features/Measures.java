package io.sendwatch.core.features;

import io.sendwatch.core.graph.Adjacency;
import io.sendwatch.core.graph.Cancellation;
import io.sendwatch.core.graph.Clustering;
import io.sendwatch.core.graph.MailGraph;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The quantities that the papers' features are made of, for senders in one graph. */
final class Measures {
  private static final double MISSING = Double.NaN;

  private final MailGraph graph;
  private final long[] sent;
  private final long[] received;
  private final long[] sentInternal;
  private final long[] receivedInternal;
  private final double[] clustering;

  Measures(MailGraph graph, Cancellation cancellation) {
    this.graph = graph;
    sent = graph.out().totals(other -> true);
    received = graph.in().totals(other -> true);
    sentInternal = graph.out().totals(graph::internal);
    receivedInternal = graph.in().totals(graph::internal);
    clustering = Clustering.coefficients(graph, cancellation);
  }

  double outCount(int account) {
    return (double) sent[account];
  }

  double inCount(int account) {
    return (double) received[account];
  }

  double outDegree(int account) {
    return graph.out().degree(account);
  }

  double inDegree(int account) {
    return graph.in().degree(account);
  }

  double clustering(int account) {
    return clustering[account];
  }

  double ior(int account) {
    return inCount(account) / outCount(account);
  }

  double iebc(int a) {
    double external = (1.0 + received[a] - receivedInternal[a]) / (1.0 + sent[a] - sentInternal[a]);
    double internal = (1.0 + receivedInternal[a]) / (1.0 + sentInternal[a]);
    return Math.abs(Math.log(external / internal) / Math.log(2));
  }

  /** The mean of a function of the deliveries to and from each of the account's recipients. */
  double meanOverRecipients(int account, DoubleBinaryOperator ofSentAndReceived) {
    Adjacency out = graph.out();
    return sum(
            out,
            account,
            edge ->
                ofSentAndReceived.applyAsDouble(
                    out.weight(edge), out.weight(out.target(edge), account)))
        / outDegree(account);
  }

  /** The mean of a measure of the account's senders, weighted by their deliveries to it. */
  double meanOverSenders(int account, IntToDoubleFunction measure) {
    Adjacency in = graph.in();
    double sum = sum(in, account, edge -> in.weight(edge) * measure.applyAsDouble(in.target(edge)));
    return received[account] == 0 ? MISSING : sum / inCount(account);
  }

  double ipOutDegree(int account) {
    int ip = mainIp(account);
    return ip < 0 ? MISSING : graph.pairsFrom(ip);
  }

  double ipWeightRatio(int account) {
    int ip = mainIp(account);
    return ip < 0
        ? MISSING
        : graph.sentFrom().weight(account, ip) / (double) graph.deliveriesFrom(ip);
  }

  /** The IP with most of the account's deliveries, on a tie the first as text; -1 without any. */
  private int mainIp(int account) {
    Adjacency ips = graph.sentFrom();
    int best = -1;
    int most = 0;
    for (int edge = ips.start(account); edge < ips.end(account); edge++) {
      int ip = ips.target(edge);
      int weight = ips.weight(edge);
      if (weight > most || (weight == most && graph.ip(ip).compareTo(graph.ip(best)) < 0)) {
        best = ip;
        most = weight;
      }
    }
    return best;
  }

  /**
   * Smallest first, so that not even the last digit depends on the order in which mail was read.
   */
  private static double sum(Adjacency edges, int account, IntToDoubleFunction ofEdge) {
    return IntStream.range(edges.start(account), edges.end(account))
        .mapToDouble(ofEdge)
        .sorted()
        .sum();
  }
}

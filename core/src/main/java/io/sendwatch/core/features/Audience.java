package io.sendwatch.core.features;

import io.sendwatch.core.graph.Adjacency;
import io.sendwatch.core.graph.MailGraph;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/**
 * Whom one account mailed, as counts of different recipients.
 *
 * @param unfamiliar those it had neither mailed before nor heard from
 * @param answered those that have written to it
 * @param strangers those that nobody else here knows
 * @param cold those that are both unfamiliar and strangers
 * @param silent those that have written to nobody here
 * @param openers not recipients but messages: those whose recipients were mostly unfamiliar
 */
record Audience(
    int size,
    int outside,
    int unfamiliar,
    int unfamiliarOutside,
    int answered,
    int strangers,
    int cold,
    int silent,
    int openers,
    int domains,
    double domainEntropy) {

  static Audience of(MailGraph graph, Acquaintance known, int account) {
    Adjacency out = graph.out();
    IntPredicate outside = edge -> !graph.internal(out.target(edge));
    IntPredicate stranger = edge -> known.isStranger(out.target(edge), account);
    ToIntFunction<IntPredicate> count =
        test -> (int) IntStream.range(out.start(account), out.end(account)).filter(test).count();
    Map<String, Integer> byDomain = new HashMap<>();
    out.targets(account).forEach(to -> byDomain.merge(graph.address(to).domain(), 1, Integer::sum));
    return new Audience(
        out.degree(account),
        count.applyAsInt(outside),
        count.applyAsInt(known::isNew),
        count.applyAsInt(outside.and(known::isNew)),
        count.applyAsInt(known::isAnswered),
        count.applyAsInt(stranger),
        count.applyAsInt(stranger.and(known::isNew)),
        count.applyAsInt(edge -> known.isSilent(out.target(edge))),
        openers(graph, known, account),
        byDomain.size(),
        // Sorted, so that the sum does not depend on the order in which mail was read.
        Entropy.of(byDomain.values().stream().mapToInt(Integer::intValue).sorted().toArray()));
  }

  double share(int recipients) {
    return recipients / (double) size;
  }

  private static int openers(MailGraph graph, Acquaintance known, int account) {
    Adjacency addressed = graph.addressed();
    IntPredicate isNew = recipient -> known.isNew(graph.out().edge(account, recipient));
    return (int)
        graph
            .messages()
            .targets(account)
            .filter(m -> 2 * addressed.targets(m).filter(isNew).count() > addressed.degree(m))
            .count();
  }
}

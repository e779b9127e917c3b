package io.sendwatch.bench.scale;

import io.sendwatch.core.Delivery;
import io.sendwatch.core.Message;
import io.sendwatch.simulator.Attack;
import io.sendwatch.simulator.ErdosProvider;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.eclipse.collections.impl.map.mutable.primitive.LongIntHashMap;
import org.eclipse.collections.impl.set.mutable.primitive.LongHashSet;

/**
 * What a generated day holds, counted without the product.
 *
 * @param widestSender the one with most recipients
 * @param someSenders a sample of the hosted ones
 */
record Shape(
    long messages,
    long deliveries,
    long outgoing,
    long pairs,
    long addresses,
    long ips,
    long hostedSenders,
    long spammers,
    long tagged,
    int mostRecipients,
    int mostSenders,
    String widestSender,
    List<String> someSenders) {

  static Shape of(Day day) {
    Counter counter = new Counter();
    return counter.shape(
        new ErdosProvider(Day.SEED, day.fraction()).play(day.date(), counter::count));
  }

  /** Tells addresses apart by their {@link Digest#hash}, which is a tenth of their size. */
  private static final class Counter {
    private static final int SAMPLE_ONE_IN = 1_000;

    private final LongHashSet pairs = new LongHashSet();
    private final LongHashSet ips = new LongHashSet();
    private final LongHashSet hostedSenders = new LongHashSet();
    private final LongIntHashMap outDegrees = new LongIntHashMap();
    private final LongIntHashMap inDegrees = new LongIntHashMap();
    private final List<String> someSenders = new ArrayList<>();
    private long messages;
    private long deliveries;
    private long outgoing;
    private int mostRecipients;
    private String widestSender = "";

    void count(Message message) {
      long sender = Digest.hash(message.sender());
      messages++;
      deliveries += message.deliveries().size();
      ips.add(Digest.hash(Objects.requireNonNull(message.origin().clientIp())));
      if (message.origin().login() != null) {
        outgoing += message.deliveries().size();
        if (hostedSenders.add(sender) && hostedSenders.size() % SAMPLE_ONE_IN == 1) {
          someSenders.add(message.sender());
        }
      }
      for (Delivery delivery : message.deliveries()) {
        long recipient = Digest.hash(delivery.recipient());
        if (pairs.add(31 * sender + recipient)) {
          inDegrees.addToValue(recipient, 1);
          if (outDegrees.addToValue(sender, 1) > mostRecipients) {
            mostRecipients++;
            widestSender = message.sender();
          }
        }
      }
    }

    Shape shape(List<Attack> attacks) {
      return new Shape(
          messages,
          deliveries,
          outgoing,
          pairs.size(),
          outDegrees.size() + (long) inDegrees.keySet().count(to -> !outDegrees.containsKey(to)),
          ips.size(),
          hostedSenders.size(),
          attacks.size(),
          attacks.stream().filter(Attack::tagged).count(),
          mostRecipients,
          inDegrees.max(),
          widestSender,
          someSenders);
    }
  }
}

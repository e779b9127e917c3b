package io.sendwatch.core.features;

import io.sendwatch.core.Address;
import io.sendwatch.core.graph.Adjacency;
import io.sendwatch.core.graph.MailGraph;
import java.util.stream.IntStream;

/** For each sender of a window, how closely its recipients match those of another's spam run. */
final class Lookalikes {
  private final MailGraph present;
  private final float[] similarity;
  private final int[] shared;

  Lookalikes(MailGraph present) {
    this.present = present;
    similarity = new float[present.size()];
    shared = new int[present.size()];
  }

  /** Compares every sender but the spammer itself, whose own verdicts must not reach it. */
  void compareWith(MailGraph mail, Address spammer) {
    int run = mail.findSender(spammer);
    if (run < 0) {
      return;
    }
    Adjacency in = present.in();
    IntStream.Builder overlapping = IntStream.builder();
    for (int edge = mail.out().start(run); edge < mail.out().end(run); edge++) {
      int recipient = present.find(mail.address(mail.out().target(edge)));
      if (recipient >= 0) {
        for (int from = in.start(recipient); from < in.end(recipient); from++) {
          if (shared[in.target(from)]++ == 0) {
            overlapping.add(in.target(from));
          }
        }
      }
    }
    int itself = present.find(spammer);
    overlapping
        .build()
        .forEach(
            sender -> {
              float likeness =
                  Audience.likeness(
                      shared[sender], present.out().degree(sender), mail.out().degree(run));
              if (sender != itself) {
                similarity[sender] = Math.max(similarity[sender], likeness);
              }
              shared[sender] = 0;
            });
  }

  double similarity(int sender) {
    return similarity[sender];
  }
}

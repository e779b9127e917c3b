package io.sendwatch.core.features;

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

  /**
   * Compares every sender but the spammer itself, whose own verdicts must not reach it.
   *
   * @param itself the spammer's number in the window, or -1
   * @param recipients those of its run, numbered likewise
   */
  void compareWith(int itself, int[] recipients) {
    Adjacency in = present.in();
    IntStream.Builder overlapping = IntStream.builder();
    for (int recipient : recipients) {
      if (recipient >= 0) {
        for (int from = in.start(recipient); from < in.end(recipient); from++) {
          if (shared[in.target(from)]++ == 0) {
            overlapping.add(in.target(from));
          }
        }
      }
    }
    overlapping
        .build()
        .forEach(
            sender -> {
              float likeness =
                  Audience.likeness(
                      shared[sender], present.out().degree(sender), recipients.length);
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

package io.sendwatch.ingest.queue;

import io.sendwatch.core.Address;
import io.sendwatch.core.Outcome;
import io.sendwatch.core.Result;
import io.sendwatch.ingest.event.Attempt;
import io.sendwatch.ingest.event.Ruling;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Follows an attempt through the hops after it, to what became of its recipient in the end. */
final class Results {
  /** For each hop that has next hops: their attempts, by the addresses those were for. */
  private final Map<QueueEntry, Map<Address, List<Step>>> onward = new HashMap<>();

  private record Step(QueueEntry hop, Attempt attempt) {}

  /** Mail to an alias is delivered if any target got it, and has failed only if all have. */
  static Result ofAlias(Result a, Result b) {
    Result furthest = a.merge(b);
    boolean pending = a.outcome() == Outcome.DEFERRED || b.outcome() == Outcome.DEFERRED;
    return pending && furthest.outcome().failed()
        ? Result.of(Outcome.DEFERRED).with(furthest.verdict())
        : furthest;
  }

  Result of(QueueEntry hop, Attempt attempt) {
    Result own = attempt.result();
    if (own.outcome().failed()) {
      return own;
    }
    Address target = Address.of(attempt.target());
    if (own.outcome() == Outcome.DELIVERED
        && hop.scans.stream()
            .anyMatch(scan -> scan.blocked() && scan.recipients().contains(target))) {
      return Result.of(Outcome.REJECTED);
    }
    if (hop.children.isEmpty()) {
      return own;
    }
    Map<Address, List<Step>> steps = onward.computeIfAbsent(hop, Results::stepsBelow);
    List<Step> next = steps.getOrDefault(target, steps.get(Address.of(attempt.original())));
    if (next != null) {
      return next.stream()
          .map(step -> of(step.hop(), step.attempt()))
          .reduce(Results::ofAlias)
          .orElseThrow();
    }
    for (QueueEntry child : hop.children) {
      if (child.queueId.equals(attempt.nextQueueId())) {
        Optional<Result> refusal =
            child.rulings.stream()
                .filter(Ruling::endsMessage)
                .map(Ruling::result)
                .filter(Objects::nonNull)
                .findFirst();
        if (refusal.isPresent() || !child.over) {
          return refusal.orElse(Result.of(Outcome.DEFERRED));
        }
      }
    }
    return attempt.sequel() == Attempt.Sequel.PARTLY_DISCARDED ? Result.of(Outcome.REJECTED) : own;
  }

  private static Map<Address, List<Step>> stepsBelow(QueueEntry hop) {
    Map<Address, List<Step>> steps = new HashMap<>();
    List<QueueEntry> tree = hop.tree();
    for (QueueEntry below : tree.subList(1, tree.size())) {
      for (Attempt attempt : below.attempts.values()) {
        List<Step> known =
            steps.computeIfAbsent(Address.of(attempt.original()), unused -> new ArrayList<>());
        // The nearest hop that names the address answers for those below it.
        if (known.isEmpty() || Objects.equals(known.get(0).hop().parent, below.parent)) {
          known.add(new Step(below, attempt));
        }
      }
    }
    return steps;
  }
}

package io.sendwatch.bench;

import io.sendwatch.core.Address;
import io.sendwatch.core.Delivery;
import io.sendwatch.core.HostedDomains;
import io.sendwatch.core.Message;
import io.sendwatch.core.Verdict;
import io.sendwatch.core.Window;
import io.sendwatch.ranking.MemoryTraffic;
import io.sendwatch.ranking.Models;
import io.sendwatch.ranking.evaluation.Evaluation;
import io.sendwatch.ranking.evaluation.Performance;
import io.sendwatch.ranking.evaluation.Truth;
import io.sendwatch.simulator.Attack;
import io.sendwatch.simulator.Simulation;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Mail with simulated attacks, held in memory with its truth. */
final class SimulatedDays {
  private final HostedDomains domains;
  private final MemoryTraffic traffic;
  private final Map<LocalDate, Map<Address, Attack.Kind>> attacks = new HashMap<>();
  private final Set<Attack.Kind> neverTagged;

  /**
   * Starts empty.
   *
   * @param neverTagged the kinds of attack whose verdicts are taken away, so that no site learns
   *     them
   */
  SimulatedDays(HostedDomains domains, Set<Attack.Kind> neverTagged) {
    this.domains = domains;
    this.neverTagged = neverTagged;
    traffic = new MemoryTraffic(domains);
  }

  void add(Simulation.Day day) {
    Map<Address, Attack.Kind> kinds =
        day.attacks().stream().collect(Collectors.toMap(Attack::account, Attack::kind));
    attacks.put(day.date(), kinds);
    Predicate<Message> unseen =
        message -> {
          Attack.Kind kind = kinds.get(Simulation.account(message, domains));
          return kind != null && neverTagged.contains(kind);
        };
    traffic.add(
        day.date(),
        day.messages().stream().map(m -> unseen.test(m) ? withoutVerdicts(m) : m).toList());
  }

  MemoryTraffic traffic() {
    return traffic;
  }

  Attack.@Nullable Kind kind(Address account, LocalDate day) {
    return attacks.getOrDefault(day, Map.of()).get(account);
  }

  Map<Address, LocalDate> firstTagged() {
    Map<Address, LocalDate> first = new HashMap<>();
    for (LocalDate day : traffic.days()) {
      traffic
          .tags(new Window(day, 1), true)
          .keySet()
          .forEach(account -> first.putIfAbsent(account, day));
    }
    return first;
  }

  List<Performance> evaluate(
      List<Models.Choice> models, SortedSet<LocalDate> days, int top, int folds) {
    Map<LocalDate, Set<Address>> spammers = new HashMap<>();
    attacks.forEach((day, kinds) -> spammers.put(day, kinds.keySet()));
    Truth truth = Truth.of(firstTagged(), List.of(), Truth.USUAL_HORIZON, spammers);
    return new Evaluation(traffic, truth, top, folds).run(models, days, done -> {});
  }

  private static Message withoutVerdicts(Message message) {
    return new Message(
        message.id(),
        message.time(),
        message.origin(),
        message.sender(),
        message.deliveries().stream()
            .map(d -> new Delivery(d.recipient(), d.outcome(), Verdict.NONE))
            .toList());
  }
}

package io.sendwatch.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import io.sendwatch.core.Delivery;
import io.sendwatch.core.Message;
import io.sendwatch.core.Verdict;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class SimulationTest {

  @Test
  void aSeedFixesTheMail() {
    assertThat(play(1)).isEqualTo(play(1)).isNotEqualTo(play(2));
  }

  @Test
  void eachDayHoldsItsOwnMessagesInOrder() {
    assertThat(play(1))
        .hasSize(4)
        .allSatisfy(
            day -> {
              assertThat(day.messages()).extracting(Message::time).isSorted();
              assertThat(day.messages())
                  .extracting(m -> LocalDate.ofInstant(m.time(), ZoneOffset.UTC))
                  .containsOnly(day.date());
            });
  }

  @Test
  void theTruthMatchesWhatTheHijackersSentAndTheFilterMissesSome() {
    List<Simulation.Day> days = play(1);

    for (Simulation.Day day : days) {
      for (Attack attack : day.attacks()) {
        List<Delivery> spam =
            day.messages().stream()
                .filter(
                    m ->
                        attack.account().id().equals(m.origin().login())
                            && m.origin().clientIp().startsWith("203.0.113."))
                .flatMap(m -> m.deliveries().stream())
                .toList();
        assertThat(spam).hasSize(attack.deliveries());
        assertThat(spam.stream().anyMatch(delivery -> delivery.verdict() == Verdict.SPAM))
            .isEqualTo(attack.tagged());
      }
    }
    assertThat(days)
        .flatExtracting(Simulation.Day::attacks)
        .extracting(Attack::tagged)
        .contains(true, false);
  }

  private static List<Simulation.Day> play(long seed) {
    List<Simulation.Day> days = new ArrayList<>();
    Simulation.play(new Scenario(seed, 60, LocalDate.of(2026, 3, 2), 4, 3), days::add);
    return days;
  }
}

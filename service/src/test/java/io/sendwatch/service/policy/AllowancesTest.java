package io.sendwatch.service.policy;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AllowancesTest {
  private final Allowances allowances = new Allowances();

  @Test
  void refillsEvenlyButNeverBeyondAnHoursWorth() {
    assertThat(taken(10, 0)).isEqualTo(10);
    assertThat(taken(10, 30)).isEqualTo(5);
    assertThat(taken(10, 600)).isEqualTo(10);
  }

  @Test
  void aNarrowerAllowanceStartsUsedUpButNotInDebt() {
    assertThat(taken(1000, 0)).isEqualTo(1000);
    assertThat(taken(10, 0)).isZero();
    assertThat(taken(10, 30)).isEqualTo(5);
  }

  private long taken(int perHour, int minute) {
    Allowances.Holder ann = new Allowances.Holder(Situation.account("ann"), true);
    Instant now = Situation.NOON.plus(Duration.ofMinutes(minute));
    return IntStream.range(0, 2000).filter(i -> allowances.take(ann, 1, perHour, now)).count();
  }
}

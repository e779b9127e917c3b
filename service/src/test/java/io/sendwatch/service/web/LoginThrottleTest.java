package io.sendwatch.service.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LoginThrottleTest {
  private Instant now = Instant.EPOCH;
  private final LoginThrottle throttle = new LoginThrottle(() -> now);

  @Test
  void aBlockEndsOnePeriodAfterTheFirstAttempt() {
    for (int i = 0; i < LoginThrottle.PER_USER_AND_ADDRESS; i++) {
      assertThat(throttle.attempt("admin", "192.0.2.1")).isEmpty();
      now = now.plusSeconds(60);
    }
    assertThat(throttle.attempt("admin", "192.0.2.1")).contains(Duration.ofMinutes(10));
    now = Instant.EPOCH.plus(LoginThrottle.PERIOD);
    assertThat(throttle.attempt("admin", "192.0.2.1")).isEmpty();
  }

  @Test
  void neitherManyNamesNorManyAddressesGetAround() {
    assertThat(
            IntStream.range(0, 99).filter(i -> throttle.attempt("user" + i, "192.0.2.1").isEmpty()))
        .hasSize(LoginThrottle.PER_ADDRESS);
    assertThat(
            IntStream.range(0, 99)
                .filter(i -> throttle.attempt("admin", "203.0.113." + i).isEmpty()))
        .hasSize(LoginThrottle.PER_USER);
  }

  @Test
  void loggingInAsOneUserForgivesNoGuessAtAnother() {
    for (int i = 0; i < LoginThrottle.PER_USER_AND_ADDRESS; i++) {
      throttle.attempt("admin", "192.0.2.1");
      throttle.attempt("viewer", "192.0.2.1");
    }
    throttle.succeeded("viewer", "192.0.2.1");
    assertThat(throttle.attempt("viewer", "192.0.2.1")).isEmpty();
    assertThat(throttle.attempt("admin", "192.0.2.1")).isPresent();
  }
}

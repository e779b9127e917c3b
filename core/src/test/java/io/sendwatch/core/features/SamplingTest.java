package io.sendwatch.core.features;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.sendwatch.core.Address;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SamplingTest {
  @Test
  void aSmallSiteIsUsedWhole() {
    Sampling sampling = Sampling.of(deliveries(Sampling.SENDERS_PER_DAY));

    assertThat(IntStream.range(0, 1000).mapToDouble(i -> sampling.weight(account(i), false, 1)))
        .containsOnly(1.0);
  }

  @Test
  void aLargeSiteIsCutDownToItsBusiestAndAWeightedSampleOfTheRest() {
    double[] deliveries = deliveries(200_000);
    Sampling sampling = Sampling.of(deliveries);

    double[] weights =
        IntStream.range(0, deliveries.length)
            .mapToDouble(i -> sampling.weight(account(i), false, deliveries[i]))
            .toArray();

    assertThat(Arrays.stream(weights).filter(weight -> weight > 0).count())
        .isCloseTo(Sampling.SENDERS_PER_DAY, withinPercentage(5));
    assertThat(Arrays.stream(weights).sum()).isCloseTo(deliveries.length, withinPercentage(10));
    assertThat(Arrays.copyOf(weights, 100)).containsOnly(1.0);
  }

  /** Heavy-tailed, the busiest first. */
  private static double[] deliveries(int senders) {
    return IntStream.rangeClosed(1, senders)
        .mapToDouble(rank -> Math.floor(senders / (double) rank))
        .toArray();
  }

  private static Address account(int number) {
    return new Address("user" + number + "@example.com");
  }
}

package io.sendwatch.core.features;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SpreadTest {
  @Test
  void placesAValueAmongAHundredOthersAndPassesOverMissingOnes() {
    Spread spread =
        Spread.of(
                DoubleStream.concat(
                    IntStream.rangeClosed(1, 100).asDoubleStream(), DoubleStream.of(Double.NaN)))
            .orElseThrow();
    assertThat(spread.median()).isEqualTo(50);
    assertThat(spread.shareBelow(96)).isEqualTo(0.95);
    assertThat(spread.shareBelow(95)).isEqualTo(0.9);
    assertThat(spread.shareAbove(4)).isEqualTo(0.95);
    assertThat(Spread.of(DoubleStream.of(Double.NaN))).isEmpty();
  }
}

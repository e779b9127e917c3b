package io.sendwatch.core.features;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.sendwatch.core.Address;
import io.sendwatch.core.graph.Cancellation;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import org.junit.jupiter.api.Test;

class FeatureCalculatorTest {
  private final Mails mails = new Mails();

  @Test
  void thePapersFeaturesMatchACaseWorkedOutByHand() {
    mails.send(0, 0, "a@in", "192.0.2.2", "b@in", "x@out");
    mails.send(0, 1, "a@in", "192.0.2.10", "b@in", "y@out", "a@in");
    mails.send(0, 5, "a@in", null, "x@out");
    mails.send(0, 9, "a@in", "192.0.2.2", "a@in");
    mails.send(0, 0, "b@in", "192.0.2.10", "a@in", "x@out", "z@out");

    FeatureValues a = mails.of("a@in");

    Map<Feature, Double> expected = new EnumMap<>(Feature.class);
    expected.put(Feature.OUT_COUNT, 5.0);
    expected.put(Feature.IN_COUNT, 1.0);
    expected.put(Feature.OUT_DEGREE, 3.0);
    expected.put(Feature.IN_DEGREE, 1.0);
    expected.put(Feature.MEAN_OUT_WEIGHT, 5.0 / 3);
    expected.put(Feature.RECIPROCITY, 1.0 / 3);
    expected.put(Feature.INTERACTION_AVERAGE, 0.5 / 3);
    expected.put(Feature.CLUSTERING, 1.0 / 3);
    expected.put(Feature.IOR, 0.2);
    // Outside (1+0)/(1+3), inside (1+1)/(1+2).
    expected.put(Feature.IEBC, Math.log(8.0 / 3) / Math.log(2));
    // Its one sender is b, which sent 3 and received 2: outside 1/3, inside 3/2.
    expected.put(Feature.SO, 3.0);
    expected.put(Feature.SIOR, 2.0 / 3);
    expected.put(Feature.SIEBC, Math.log(4.5) / Math.log(2));
    // Its two IPs tie, and 192.0.2.10 is the first as text.
    expected.put(Feature.IP_OUT_DEGREE, 5.0);
    expected.put(Feature.IP_WEIGHT_RATIO, 0.4);
    // Gaps of 1 and 4 seconds fall in different bins; the note to self is no message.
    expected.put(Feature.INTERVAL_ENTROPY, Math.log(2));
    assertThat(expected)
        .containsOnlyKeys(EnumSet.range(Feature.OUT_COUNT, Feature.INTERVAL_ENTROPY));
    expected.forEach(
        (feature, value) ->
            assertThat(a.get(feature)).as(feature.key()).isCloseTo(value, within(1e-12)));
  }

  @Test
  void whatCannotBeKnownIsMissingAndNotZero() {
    mails.send(0, 0, "a@in", null, "x@out");

    assertThat(mails.of("a@in").toMap())
        .containsEntry("clustering", 0.0)
        .containsEntry("in_count", 0L)
        .doesNotContainKeys(
            "so", "sior", "siebc", "ip_out_degree", "ip_weight_ratio", "interval_entropy");
  }

  @Test
  void neitherARecipientNorAnAccountThatOnlyMailsItselfIsASender() {
    mails.send(0, 0, "a@in", null, "a@in");
    mails.send(0, 0, "b@in", null, "a@in", "c@in");

    FeatureCalculator features = mails.calculator(Cancellation.NEVER);
    assertThat(features.senders()).containsExactly(new Address("b@in"));
  }

  @Test
  void stopsWhenCancelled() {
    mails.send(0, 0, "a@in", null, "b@in");
    Cancellation cancelled =
        () -> {
          throw new IllegalStateException("cancelled");
        };

    assertThatThrownBy(() -> mails.calculator(cancelled)).hasMessage("cancelled");
  }
}

package io.sendwatch.core.features;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.sendwatch.core.Address;
import io.sendwatch.core.Delivery;
import io.sendwatch.core.HostedDomains;
import io.sendwatch.core.Message;
import io.sendwatch.core.Origin;
import io.sendwatch.core.Outcome;
import io.sendwatch.core.Verdict;
import io.sendwatch.core.graph.Cancellation;
import io.sendwatch.core.graph.MailGraph;
import io.sendwatch.core.outbox.SentMessage;
import java.time.Instant;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FeatureCalculatorTest {
  private static final HostedDomains DOMAINS = HostedDomains.of("in");

  private final MailGraph.Builder graph = new MailGraph.Builder();

  @Test
  void matchesACaseWorkedOutByHand() {
    send(0, "a@in", "192.0.2.2", "b@in", "x@out");
    send(1, "a@in", "192.0.2.10", "b@in", "y@out", "a@in");
    send(5, "a@in", null, "x@out");
    send(9, "a@in", "192.0.2.2", "a@in");
    send(0, "b@in", "192.0.2.10", "a@in", "x@out", "z@out");

    FeatureValues a = features("a@in").orElseThrow();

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
    assertThat(expected).containsOnlyKeys(Feature.ALL);
    expected.forEach(
        (feature, value) ->
            assertThat(a.get(feature)).as(feature.key()).isCloseTo(value, within(1e-12)));
  }

  @Test
  void whatCannotBeKnownIsMissingAndNotZero() {
    send(0, "a@in", null, "x@out");

    assertThat(features("a@in").orElseThrow().toMap())
        .containsEntry("clustering", 0.0)
        .containsEntry("in_count", 0L)
        .doesNotContainKeys(
            "so", "sior", "siebc", "ip_out_degree", "ip_weight_ratio", "interval_entropy");
  }

  @Test
  void neitherARecipientNorAnAccountThatOnlyMailsItselfIsASender() {
    send(0, "a@in", null, "a@in");
    send(0, "b@in", null, "a@in", "c@in");

    FeatureCalculator features = new FeatureCalculator(graph.build(DOMAINS), Cancellation.NEVER);
    assertThat(features.of(new Address("a@in"))).isEmpty();
    assertThat(features.of(new Address("c@in"))).isEmpty();
  }

  @Test
  void stopsWhenCancelled() {
    send(0, "a@in", null, "b@in");
    Cancellation cancelled =
        () -> {
          throw new IllegalStateException("cancelled");
        };

    assertThatThrownBy(() -> new FeatureCalculator(graph.build(DOMAINS), cancelled))
        .hasMessage("cancelled");
  }

  private Optional<FeatureValues> features(String account) {
    return new FeatureCalculator(graph.build(DOMAINS), Cancellation.NEVER).of(new Address(account));
  }

  private void send(int second, String from, String ip, String... to) {
    List<Delivery> deliveries =
        Stream.of(to).map(r -> new Delivery(r, Outcome.DELIVERED, Verdict.NONE)).toList();
    Message message =
        new Message("m", Instant.ofEpochSecond(second), new Origin.Stated(ip), from, deliveries);
    graph.add(new Address(from), SentMessage.of(message, deliveries));
  }
}

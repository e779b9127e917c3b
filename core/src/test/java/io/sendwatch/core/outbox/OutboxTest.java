package io.sendwatch.core.outbox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import io.sendwatch.core.Address;
import io.sendwatch.core.Delivery;
import io.sendwatch.core.Message;
import io.sendwatch.core.Origin;
import io.sendwatch.core.Outcome;
import io.sendwatch.core.Verdict;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class OutboxTest {

  @Test
  void packsToTheSameBytesWhateverTheOrderAndHoweverOftenAMessageIsRead() {
    Random random = new Random(1);
    for (int round = 0; round < 200; round++) {
      List<SentMessage> readings =
          Stream.generate(() -> reading(random)).limit(1 + random.nextInt(30)).toList();
      List<SentMessage> repeated = new ArrayList<>(readings);
      repeated.addAll(readings.subList(0, random.nextInt(readings.size())));
      Collections.shuffle(repeated, random);

      Outbox once = outbox(readings);
      assertThat(outbox(repeated).pack()).isEqualTo(once.pack());
      assertThat(Outbox.unpack(once.pack()).messages()).isEqualTo(once.messages());
    }
  }

  @Test
  void aLateOutcomeAndVerdictUpdateTheDeliveryWithoutAddingOne() {
    Outbox outbox =
        outbox(
            List.of(
                message(1, new Delivery("b@example.net", Outcome.DEFERRED, Verdict.NONE)),
                message(1, new Delivery("B+x@example.net", Outcome.BOUNCED, Verdict.SPAM))));

    assertThat(outbox.byRecipient())
        .containsExactly(entry(new Address("b@example.net"), new Tally(1, 1, 1, 0, 0)));
    assertThat(outbox.byIp()).containsExactly(entry("192.0.2.1", new Tally(1, 1, 1, 0, 0)));
  }

  @Test
  void refusesBytesOfAnotherFormatOrCutShort() {
    byte[] packed = outbox(List.of(reading(new Random(2)))).pack();
    assertThatThrownBy(() -> Outbox.unpack(Arrays.copyOf(packed, packed.length - 2)))
        .hasMessageContaining("cut short");
    packed[0] = 99;
    assertThatThrownBy(() -> Outbox.unpack(packed)).hasMessageContaining("format 99");
  }

  private static SentMessage reading(Random random) {
    Outcome outcome = List.of(Outcome.values()).get(random.nextInt(Outcome.values().length));
    Verdict verdict = List.of(Verdict.values()).get(random.nextInt(Verdict.values().length));
    return message(
        random.nextInt(8),
        new Delivery("zoë" + random.nextInt(4) + "@example.net", outcome, verdict));
  }

  private static SentMessage message(int number, Delivery delivery) {
    Origin origin = new Origin.Stated(number % 2 == 0 ? null : "192.0.2.1");
    Instant time = Instant.ofEpochMilli(number * 1_234_567L - 2_000_000);
    return SentMessage.of(
        new Message("m" + number, time, origin, "a@example.com", List.of()), List.of(delivery));
  }

  private static Outbox outbox(List<SentMessage> messages) {
    Outbox outbox = new Outbox();
    messages.forEach(outbox::add);
    return outbox;
  }
}

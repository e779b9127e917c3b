package io.sendwatch.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import io.sendwatch.core.Address;
import io.sendwatch.core.Delivery;
import io.sendwatch.core.Message;
import io.sendwatch.core.Origin;
import io.sendwatch.core.Outcome;
import io.sendwatch.core.Result;
import io.sendwatch.core.outbox.Outbox;
import io.sendwatch.core.outbox.SentMessage;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BatchTest {
  private static final LocalDate DAY = LocalDate.of(2026, 3, 10);

  @TempDir Path folder;

  @Test
  void handsOutEachAccountsDayOnceAndWholeHoweverMuchWentToDisk() throws IOException {
    Random random = new Random(1);
    Map<Address, Outbox> expected = new HashMap<>();
    Map<Address, List<SentMessage>> found = new HashMap<>();
    try (Batch batch = new Batch(folder, false)) {
      for (int i = 0; i < 60_000; i++) {
        Address account = new Address(random.nextInt(1 << random.nextInt(12)) + "@in");
        SentMessage message = message(random.nextInt(50_000));
        expected.computeIfAbsent(account, unused -> new Outbox()).add(message);
        batch.add(account, true, DAY, message);
      }
      for (Supplier<List<Batch.Sending>> part : batch.parts()) {
        part.get()
            .forEach(
                sending ->
                    assertThat(found.put(sending.account(), sending.incoming().messages()))
                        .isNull());
      }
    }

    assertThat(found)
        .hasSameSizeAs(expected)
        .allSatisfy(
            (account, messages) ->
                assertThat(messages).isEqualTo(expected.get(account).messages()));
    assertThat(folder).isEmptyDirectory();
  }

  private static SentMessage message(int number) {
    List<Delivery> to = List.of(new Delivery(number + "@out", Result.of(Outcome.DELIVERED)));
    return SentMessage.of(
        new Message(
            "m" + number, Instant.ofEpochSecond(number), new Origin.Stated(null), "a@in", to),
        to);
  }
}

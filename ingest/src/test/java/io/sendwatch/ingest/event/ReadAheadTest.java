package io.sendwatch.ingest.event;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The timeout is only there so that a hang ends the test. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ReadAheadTest {
  private static final Source SOURCE = new Source(0, true, 0, 0, "mail.log");

  private final AtomicInteger asked = new AtomicInteger();

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 4096, 100_000})
  void givesEveryFactInOrderAndThenLeavesTheSourceAlone(int count) throws IOException {
    try (ReadAhead ahead = new ReadAhead(() -> asked.incrementAndGet() <= count ? fact() : null)) {
      LongStream.Builder keys = LongStream.builder();
      for (Fact fact = ahead.next(); fact != null; fact = ahead.next()) {
        keys.add(fact.key());
      }
      assertThat(keys.build().toArray()).isEqualTo(LongStream.rangeClosed(1, count).toArray());
    }
    assertThat(asked).hasValue(count + 1);
  }

  @Test
  void aFailureComesAsItselfAfterTheFactsBeforeIt() {
    Stream.of(new IOException("disk"), new IllegalStateException("log"), new OutOfMemoryError())
        .forEach(this::failsAfterItsFacts);
  }

  private void failsAfterItsFacts(Throwable failure) {
    asked.set(0);
    FactSource source =
        () -> {
          if (asked.incrementAndGet() <= 10_000) {
            return fact();
          } else if (failure instanceof IOException e) {
            throw e;
          } else if (failure instanceof RuntimeException e) {
            throw e;
          }
          throw (Error) failure;
        };
    AtomicInteger taken = new AtomicInteger();
    try (ReadAhead ahead = new ReadAhead(source)) {
      assertThatThrownBy(
              () -> {
                while (ahead.next() != null) {
                  taken.incrementAndGet();
                }
              })
          .isSameAs(failure);
    }
    assertThat(taken).hasValue(10_000);
  }

  @Test
  void anEndlessSourceIsReadOnlyALittleAheadAndCanBeClosed() throws IOException {
    try (ReadAhead ahead =
        new ReadAhead(
            () -> {
              asked.incrementAndGet();
              return fact();
            })) {
      assertThat(ahead.next()).isNotNull();
    }
    assertThat(asked).hasValueLessThan(100_000);
  }

  private Fact fact() {
    return new Fact(
        0, "mx", asked.get(), 0, SOURCE, 0, List.of(new Event.Removed("Q")), Fact.Seen.IN_INPUT);
  }
}
